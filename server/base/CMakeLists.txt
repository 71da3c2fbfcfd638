milieu_library(server_base
  SOURCES
    abortable_call.cc
    address.cc
    call.cc
    codec.cc
    files.cc
    ids.cc
    library_log.cc
    log.cc
    memory_account.cc
    metrics.cc
    quota.cc
    reply_queue.cc
    strand.cc
    work_guards.cc
    worker_pool.cc
  PUBLIC milieu::base protobuf::libprotobuf absl::any_invocable absl::statusor Threads::Threads
  PRIVATE milieu::scenario absl::strings fmt::fmt prometheus-cpp::core spdlog::spdlog)
if(TARGET absl::log_initialize)
  target_link_libraries(milieu_server_base PRIVATE absl::log_initialize absl::log_sink_registry)
endif()
