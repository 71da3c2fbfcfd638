milieu_library(server_base
  SOURCES
    address.cc
    call.cc
    codec.cc
    files.cc
    ids.cc
    library_log.cc
    log.cc
    metrics.cc
    quota.cc
    reply_queue.cc
    strand.cc
    worker_pool.cc
  PUBLIC protobuf::libprotobuf absl::any_invocable absl::statusor Threads::Threads
  PRIVATE milieu::scenario absl::strings fmt::fmt prometheus-cpp::core spdlog::spdlog)
if(TARGET absl::log_initialize)
  target_link_libraries(milieu_server_base PRIVATE absl::log_initialize absl::log_sink_registry)
endif()
