milieu_library(server_base
  SOURCES address.cc call.cc codec.cc quota.cc replies.cc strand.cc worker_pool.cc
  PUBLIC protobuf::libprotobuf absl::any_invocable absl::statusor Threads::Threads
  PRIVATE absl::strings fmt::fmt spdlog::spdlog)
