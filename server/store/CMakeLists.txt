milieu_library(store
  SOURCES sqlite.cc sqlite_store.cc store.cc writer.cc
  PUBLIC milieu::server_base absl::any_invocable absl::function_ref absl::status absl::statusor Threads::Threads
  PRIVATE PkgConfig::XXHASH SQLite::SQLite3 fmt::fmt)

milieu_library(nats_store
  SOURCES folder.cc nats.cc nats_log.cc nats_records.cc nats_store.cc
  PUBLIC milieu::server_proto milieu::store
  PRIVATE PkgConfig::NATS PkgConfig::XXHASH PkgConfig::ZSTD absl::strings fmt::fmt)
