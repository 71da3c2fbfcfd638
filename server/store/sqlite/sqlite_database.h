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

// A connection to an SQLite file. After the first error, later statements do
// nothing until TakeStatus() is called, so a transaction needs only one check
// at its end.
class SqliteDatabase {
 public:
  // A statement's parameter. Text is bound as a blob, and is never spliced into
  // the SQL.
  using Value = std::variant<int64_t, uint64_t, std::string_view>;

  // The current row of a query's result, valid only during the callback.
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

  // An empty path opens a temporary file.
  explicit SqliteDatabase(const std::string& path);

  // Runs one statement, and calls `read` for each row of the result. `sql` must
  // be a literal, because prepared statements are cached by its address.
  void Run(
      const char* sql, std::initializer_list<Value> values = {},
      absl::FunctionRef<void(const Row&)> read = [](const Row&) {});
  // Runs a query, and returns the first column of its last row, or 0 if it has
  // no rows.
  int64_t QueryNumber(const char* sql,
                      std::initializer_list<Value> values = {});

  // Returns and clears the first error, if any. After an error it also rolls
  // back an open transaction. UNAVAILABLE means that the file is locked, and
  // RESOURCE_EXHAUSTED that it is full.
  absl::Status TakeStatus();

 private:
  // Stores an SQLite result code in `status_` if it is the first error.
  void RecordResult(int result);

  std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_{nullptr,
                                                          sqlite3_close};
  std::map<const char*, std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)>>
      statements_;
  absl::Status status_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_SQLITE_SQLITE_DATABASE_H_
