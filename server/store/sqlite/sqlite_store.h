#ifndef MILIEU_SERVER_STORE_SQLITE_SQLITE_STORE_H_
#define MILIEU_SERVER_STORE_SQLITE_SQLITE_STORE_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "server/store/store.h"

namespace milieu::server {

struct OpenedStore {
  std::unique_ptr<Store> store;
  StoreContents contents;
};

// Opens or creates the file, and keeps other processes out of it. Each session
// keeps its newest `checkpoints`. A file that is not a store, or is of a newer
// format, is refused and left as it is. An empty `path` gives a temporary file
// that goes with the process.
absl::StatusOr<OpenedStore> OpenSqliteStore(const std::string& path,
                                            int checkpoints);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_SQLITE_SQLITE_STORE_H_
