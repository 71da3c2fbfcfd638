milieu_library(sessions
  SOURCES host.cc inbox.cc journal.cc ledger.cc pacer.cc participants.cc recent_batches.cc requests.cc
          runner.cc scenarios.cc session.cc
  PUBLIC milieu::store milieu::streaming absl::flat_hash_map
  PRIVATE milieu::base PkgConfig::XXHASH absl::cleanup absl::strings fmt::fmt spdlog::spdlog)
