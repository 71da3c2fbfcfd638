#ifndef MILIEU_SERVER_STORE_SQLITE_DISK_RESERVE_H_
#define MILIEU_SERVER_STORE_SQLITE_DISK_RESERVE_H_

#include <cstdint>
#include <string>

#include "server/store/sqlite/sqlite_database.h"

namespace milieu::server {

// Returns whether the disk can take a commit of `bytes` to the database at
// `path`, and still have a reserve. Without one, a full store could not delete
// anything, because a deletion also needs room in the write-ahead log. If room
// is short, it first merges that log into the database.
bool MakeRoom(SqliteDatabase& database, const std::string& path,
              uint64_t bytes);

// Merges the write-ahead log into the database and frees its space, if it can.
void TruncateLog(SqliteDatabase& database);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_SQLITE_DISK_RESERVE_H_
