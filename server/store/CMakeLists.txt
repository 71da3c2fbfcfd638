milieu_library(store
  SOURCES sqlite.cc sqlite_store.cc store.cc writer.cc
  PUBLIC milieu::server_base absl::any_invocable absl::function_ref absl::status absl::statusor Threads::Threads
  PRIVATE PkgConfig::XXHASH SQLite::SQLite3 fmt::fmt)
