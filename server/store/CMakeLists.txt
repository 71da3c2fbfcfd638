milieu_library(store
  SOURCES
    sqlite/disk_reserve.cc
    sqlite/sqlite_database.cc
    sqlite/sqlite_store.cc
    store.cc
    store_writer.cc
  PUBLIC milieu::server_base absl::any_invocable absl::function_ref absl::status absl::statusor Threads::Threads
  PRIVATE PkgConfig::XXHASH SQLite::SQLite3 fmt::fmt)

if(NOT NATS_FOUND)
  return()
endif()
milieu_library(nats_store
  SOURCES
    nats/folder.cc
    nats/nats_client.cc
    nats/nats_log.cc
    nats/nats_store.cc
    nats/translation.cc
  PUBLIC milieu::server_proto milieu::store
  PRIVATE PkgConfig::NATS PkgConfig::XXHASH PkgConfig::ZSTD absl::strings fmt::fmt)
