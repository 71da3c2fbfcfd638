milieu_library(client
  SOURCES client.cc connection.cc deltas.cc subscription.cc
  PUBLIC milieu::proto absl::status absl::statusor
  PRIVATE milieu::grpc absl::strings fmt::fmt)
