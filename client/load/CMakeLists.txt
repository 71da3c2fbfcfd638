milieu_library(load
  SOURCES audience.cc load.cc
  PUBLIC milieu::client
  PRIVATE milieu::grpc absl::cleanup absl::synchronization fmt::fmt)
