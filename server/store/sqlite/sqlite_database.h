#ifndef MILIEU_SERVER_STORE_SQLITE_SQLITE_DATABASE_H_
#define MILIEU_SERVER_STORE_SQLITE_SQLITE_DATABASE_H_

#include <sqlite3.h>

#include <cstdint>
#include <initializer_list>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <variant>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"

namespace milieu::server {

// A connection to an SQLite file. The first error sticks and makes later
// statements do nothing, so a transaction needs checking only at its end.
class SqliteDatabase {
 public:
  // Text goes in as a blob, and only ever as a bound value.
  using Value = std::variant<int64_t, uint64_t, std::string_view>;

  class Row {
   public:
    explicit Row(sqlite3_stmt* statement) : statement_(statement) {}
    int64_t Number(int column) const {
      return sqlite3_column_int64(statement_, column);
    }
    std::string_view Bytes(int column) const;

   private:
    sqlite3_stmt* statement_;
  };

  // An empty path stands for a temporary file.
  explicit SqliteDatabase(const std::string& path);

  // `sql` is one statement, and a literal: it is prepared once.
  void Run(
      const char* sql, std::initializer_list<Value> values = {},
      absl::FunctionRef<void(const Row&)> read = [](const Row&) {});
  // The first column of the last row, or 0.
  int64_t QueryNumber(const char* sql, std::initializer_list<Value> values = {});

  // Gives the error, if any, rolls back an open transaction after one, and
  // starts afresh. UNAVAILABLE means locked, and RESOURCE_EXHAUSTED full.
  absl::Status TakeStatus();

 private:
  void RecordResult(int result);

  std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_{nullptr,
                                                          sqlite3_close};
  std::map<const char*, std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)>>
      statements_;
  absl::Status status_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_SQLITE_SQLITE_DATABASE_H_
