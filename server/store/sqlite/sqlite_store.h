#ifndef MILIEU_SERVER_STORE_SQLITE_SQLITE_STORE_H_
#define MILIEU_SERVER_STORE_SQLITE_SQLITE_STORE_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "server/store/store.h"

namespace milieu::server {

// A store that has just been opened, with its sessions, the newest first.
struct OpenedStore {
  std::unique_ptr<Store> store;
  std::vector<StoredSessionName> sessions;
};

// Opens or creates an SQLite store, and locks other processes out of the file.
// Each session keeps as many of its newest checkpoints as `checkpoints` says. A
// file that is not a store, or has a newer format, is refused and left
// unchanged. An empty `path` opens a temporary file that is deleted when the
// process ends.
absl::StatusOr<OpenedStore> OpenSqliteStore(const std::string& path,
                                            int checkpoints);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_SQLITE_SQLITE_STORE_H_
