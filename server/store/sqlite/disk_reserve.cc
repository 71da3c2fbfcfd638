#include "server/store/sqlite/disk_reserve.h"

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "server/base/limits.h"

namespace milieu::server {
namespace {

bool HasRoom(SqliteDatabase& database, const std::string& path,
             uint64_t bytes) {
  std::error_code error;
  const std::filesystem::space_info disk = std::filesystem::space(path, error);
  // Some file systems report no size.
  if (error || disk.capacity == 0) return true;
  // A commit also rewrites index pages, and each page has a header in the log.
  const uint64_t log_bytes = bytes + bytes / 16 + 64 * kKiB;
  if (disk.available > 2 * log_bytes + 1024 * kMiB) return true;

  const uint64_t page = database.QueryNumber("PRAGMA page_size");
  const uint64_t size = page * database.QueryNumber("PRAGMA page_count");
  const uint64_t unused = page * database.QueryNumber("PRAGMA freelist_count");
  const uint64_t unmerged =
      size - std::min<uint64_t>(size, std::filesystem::file_size(path, error));
  const uint64_t growth = bytes - std::min(bytes, unused);
  // A commit that fits into unused pages gives its room back at the next merge.
  const uint64_t reserve =
      growth == 0 ? 0
                  : std::clamp<uint64_t>(disk.capacity / 32, kMiB, 32 * kMiB);
  return disk.available >= unmerged + log_bytes + growth + reserve;
}

}  // namespace

bool MakeRoom(SqliteDatabase& database, const std::string& path,
              uint64_t bytes) {
  if (HasRoom(database, path, bytes)) return true;
  TruncateLog(database);
  return HasRoom(database, path, bytes);
}

void TruncateLog(SqliteDatabase& database) {
  database.Run("PRAGMA wal_checkpoint(TRUNCATE)");
  database.TakeStatus().IgnoreError();
}

}  // namespace milieu::server
