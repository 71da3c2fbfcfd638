milieu_library(sessions
  SOURCES host.cc inbox.cc pacer.cc participants.cc recent_batches.cc requests.cc
          runner.cc scenarios.cc session.cc
  PUBLIC milieu::streaming absl::flat_hash_map
  PRIVATE absl::strings fmt::fmt spdlog::spdlog)
