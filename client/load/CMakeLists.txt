milieu_library(load
  SOURCES load.cc subscriber_pool.cc
  PUBLIC milieu::client
  PRIVATE milieu::grpc absl::cleanup absl::synchronization fmt::fmt)
