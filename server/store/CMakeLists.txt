milieu_library(store
  SOURCES sqlite.cc sqlite_store.cc writer.cc
  PUBLIC absl::any_invocable absl::status absl::statusor Threads::Threads
  PRIVATE PkgConfig::XXHASH SQLite::SQLite3 absl::function_ref fmt::fmt spdlog::spdlog)
