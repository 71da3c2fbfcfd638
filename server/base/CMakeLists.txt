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
    metrics.cc
    reply_queue.cc
    resources/memory_account.cc
    resources/quota.cc
    resources/work_guards.cc
    strand.cc
    worker_pool.cc
  PUBLIC milieu::base protobuf::libprotobuf absl::any_invocable absl::statusor Threads::Threads
  PRIVATE milieu::scenario absl::strings fmt::fmt prometheus-cpp::core spdlog::spdlog)
if(TARGET absl::log_initialize)
  target_link_libraries(milieu_server_base PRIVATE absl::log_initialize absl::log_sink_registry)
endif()
