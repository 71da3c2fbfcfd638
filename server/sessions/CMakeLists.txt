milieu_library(sessions
  SOURCES
    manager/backend.cc
    manager/load_queue.cc
    manager/scenario_handlers.cc
    manager/session_factory.cc
    manager/session_loader.cc
    manager/session_manager.cc
    manager/session_registry.cc
    manager/stream_manager.cc
    persistence/checkpoint_data.cc
    persistence/durable_session_state.cc
    persistence/invitation_table.cc
    persistence/journal.cc
    persistence/recent_batches.cc
    request_checks.cc
    runtime/command_rate_limiter.cc
    runtime/participant_inbox.cc
    runtime/participant_streams.cc
    runtime/session.cc
    runtime/session_executor.cc
    runtime/tick_pacer.cc
  PUBLIC milieu::recording absl::flat_hash_map
  PRIVATE milieu::base PkgConfig::XXHASH absl::cleanup absl::strings fmt::fmt)
