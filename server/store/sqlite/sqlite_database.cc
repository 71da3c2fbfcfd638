#include "server/store/sqlite/sqlite_database.h"

#include <utility>

namespace milieu::server {
namespace {

int Bind(sqlite3_stmt* statement, int index,
         const SqliteDatabase::Value& value) {
  if (const auto* bytes = std::get_if<std::string_view>(&value))
    return sqlite3_bind_blob64(statement, index,
                               bytes->empty() ? "" : bytes->data(),
                               bytes->size(), SQLITE_STATIC);
  const auto* number = std::get_if<int64_t>(&value);
  return sqlite3_bind_int64(
      statement, index,
      number != nullptr ? *number
                        : static_cast<int64_t>(std::get<uint64_t>(value)));
}

}  // namespace

std::string_view SqliteDatabase::Row::Bytes(int column) const {
  const auto* data =
      static_cast<const char*>(sqlite3_column_blob(statement_, column));
  return {data, static_cast<size_t>(sqlite3_column_bytes(statement_, column))};
}

SqliteDatabase::SqliteDatabase(const std::string& path) {
  sqlite3* connection = nullptr;
  // The prefix "./" keeps SQLite from giving ":memory:" and "file:..." a
  // special meaning.
  const int result = sqlite3_open(
      (path.empty() || path.starts_with('/') ? path : "./" + path).c_str(),
      &connection);
  connection_.reset(connection);
  RecordResult(result);
}

void SqliteDatabase::RecordResult(int result) {
  if (result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE)
    return;
  absl::StatusCode code = absl::StatusCode::kInternal;
  if (result == SQLITE_BUSY) code = absl::StatusCode::kUnavailable;
  if (result == SQLITE_FULL || result == SQLITE_TOOBIG)
    code = absl::StatusCode::kResourceExhausted;
  status_.Update({code, sqlite3_errmsg(connection_.get())});
}

void SqliteDatabase::Run(const char* sql, std::initializer_list<Value> values,
                         absl::FunctionRef<void(const Row&)> read) {
  if (!status_.ok()) return;
  auto& prepared =
      statements_.try_emplace(sql, nullptr, sqlite3_finalize).first->second;
  if (prepared == nullptr) {
    sqlite3_stmt* statement = nullptr;
    RecordResult(
        sqlite3_prepare_v2(connection_.get(), sql, -1, &statement, nullptr));
    if (!status_.ok()) return;
    prepared.reset(statement);
  }
  int index = 0;
  for (const Value& value : values)
    RecordResult(Bind(prepared.get(), ++index, value));
  for (int result = SQLITE_ROW; result == SQLITE_ROW && status_.ok();) {
    result = sqlite3_step(prepared.get());
    RecordResult(result);
    if (result == SQLITE_ROW) read(Row(prepared.get()));
  }
  sqlite3_reset(prepared.get());
  sqlite3_clear_bindings(prepared.get());
}

int64_t SqliteDatabase::QueryNumber(const char* sql,
                                    std::initializer_list<Value> values) {
  int64_t number = 0;
  Run(sql, values, [&](const Row& row) { number = row.Number(0); });
  return number;
}

absl::Status SqliteDatabase::TakeStatus() {
  if (!status_.ok() && connection_ != nullptr &&
      sqlite3_get_autocommit(connection_.get()) == 0)
    sqlite3_exec(connection_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
  return std::exchange(status_, absl::OkStatus());
}

}  // namespace milieu::server
