milieu_library(sessions
  SOURCES founder.cc host.cc host_custody.cc host_streams.cc host_vitals.cc inbox.cc journal.cc ledger.cc pacer.cc
          participants.cc recent_batches.cc requests.cc runner.cc scenarios.cc session.cc throttle.cc
  PUBLIC milieu::recording absl::flat_hash_map
  PRIVATE milieu::base PkgConfig::XXHASH absl::cleanup absl::strings fmt::fmt)
