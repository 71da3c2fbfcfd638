#include "server/store/sqlite/sqlite_store.h"

#include <fmt/format.h>
#include <xxhash.h>

#include <algorithm>
#include <utility>

#include "server/store/sqlite/sqlite_database.h"

namespace milieu::server {
namespace {

// These must match the pragmas application_id and user_version below. The
// format covers the tables, and the bytes of entries, checkpoints and parts.
constexpr int64_t kApplication = 0x4d696c75;  // "Milu"
constexpr int64_t kFormat = 2;

// Returns the checksum of a row. SQLite has no checksums of its own.
int64_t Checksum(std::string_view bytes, uint64_t number,
                 uint64_t total_ticks) {
  return static_cast<int64_t>(XXH3_64bits_withSeed(
      bytes.data(), bytes.size(), (number << 32) + total_ticks));
}

// A Store in one SQLite file.
class SqliteStore final : public Store {
 public:
  SqliteStore(const std::string& path, int checkpoints)
      : database_(path), checkpoints_(checkpoints) {}

  // Checks the file, and creates or upgrades its tables. Unless `durable`,
  // commits are not synced to disk.
  absl::Status Open(bool durable) {
    database_.Run("PRAGMA locking_mode = EXCLUSIVE");
    const int64_t application = database_.QueryNumber("PRAGMA application_id");
    const int64_t format = database_.QueryNumber("PRAGMA user_version");
    const bool empty =
        database_.QueryNumber("SELECT count(*) FROM sqlite_schema") == 0;
    if (absl::Status status = database_.TakeStatus(); !status.ok())
      return status;
    if (!empty && application != kApplication)
      return absl::FailedPreconditionError(
          "the file is a database of another program");
    if (!empty && format > kFormat) {
      return absl::FailedPreconditionError(fmt::format(
          "the store has format {}, and this release reads up to format "
          "{}; use a newer release",
          format, kFormat));
    }
    database_.Run("PRAGMA journal_mode = WAL");
    database_.Run("PRAGMA journal_size_limit = 67108864");
    database_.Run(durable ? "PRAGMA synchronous = FULL"
                          : "PRAGMA synchronous = OFF");
    // Zeroing deleted data would write all of it a second time.
    database_.Run("PRAGMA secure_delete = FAST");
    database_.Run("BEGIN EXCLUSIVE");
    if (empty) CreateTables();
    if (empty || format < 2) AddRecordingTables();
    database_.Run("COMMIT");
    return database_.TakeStatus();
  }

  absl::StatusOr<std::vector<SessionKey>> List() {
    std::vector<SessionKey> keys;
    database_.Run(
        "SELECT key FROM sessions ORDER BY age DESC", {},
        [&](const SqliteDatabase::Row& row) { keys.push_back(row.Number(0)); });
    if (absl::Status status = database_.TakeStatus(); !status.ok())
      return status;
    return keys;
  }

  absl::StatusOr<StoredSession> Load(SessionKey key) override {
    StoredSession session;
    session.key = key;
    database_.Run(
        "SELECT id, scenario, sum, mark FROM sessions JOIN marks USING (key) "
        "WHERE key = ?",
        {key}, [&](const SqliteDatabase::Row& row) {
          session.id = row.Bytes(0);
          if (Checksum(row.Bytes(1), 0, 0) == row.Number(2))
            session.scenario = row.Bytes(1);
          session.high_water_tick = row.Number(3);
        });
    ReadIntact(
        "SELECT entries, position, bytes, sum FROM checkpoints WHERE key = ? "
        "ORDER BY age DESC",
        key, session.checkpoints);
    ReadIntact(
        "SELECT number, position, bytes, sum FROM entries WHERE key = ? ORDER "
        "BY number",
        key, session.entries);
    session.last_entry = std::max(
        database_.QueryNumber("SELECT max(number) FROM entries WHERE key = ?",
                              {key}),
        database_.QueryNumber(
            "SELECT max(entries) FROM checkpoints WHERE key = ?", {key}));
    if (absl::Status status = database_.TakeStatus(); !status.ok())
      return status;
    return session;
  }

  absl::StatusOr<std::vector<RecordingIndex>> ListRecordings() {
    std::vector<RecordingIndex> recordings;
    database_.Run(
        "SELECT key, summary, session, progress, sum FROM recordings", {},
        [&](const SqliteDatabase::Row& row) {
          RecordingMetadata& metadata = recordings.emplace_back().metadata;
          metadata = {row.Number(0), std::string(row.Bytes(1)), row.Number(2),
                      static_cast<uint64_t>(row.Number(3))};
          if (Checksum(metadata.summary, 0, metadata.progress) != row.Number(4))
            metadata.summary.clear();
        });
    for (RecordingIndex& recording : recordings) {
      database_.Run(
          "SELECT kind, tick, length(bytes) FROM parts WHERE key = ? ORDER BY "
          "number",
          {recording.metadata.key}, [&](const SqliteDatabase::Row& row) {
            recording.parts.push_back(
                {static_cast<PartInfo::Kind>(row.Number(0)),
                 static_cast<uint32_t>(row.Number(1)),
                 static_cast<uint64_t>(row.Number(2))});
          });
    }
    if (absl::Status status = database_.TakeStatus(); !status.ok())
      return status;
    return recordings;
  }

  absl::StatusOr<std::string> ReadPart(RecordingKey key,
                                       uint64_t number) override {
    absl::StatusOr<std::string> bytes =
        absl::DataLossError(fmt::format("part {} is damaged", number));
    database_.Run("SELECT bytes, sum FROM parts WHERE key = ? AND number = ?",
                  {key, number}, [&](const SqliteDatabase::Row& row) {
                    if (Checksum(row.Bytes(0), number, 0) == row.Number(1))
                      bytes = std::string(row.Bytes(0));
                  });
    if (absl::Status status = database_.TakeStatus(); !status.ok())
      return status;
    return bytes;
  }

  std::vector<absl::Status> Write(
      std::span<const StoreChange> changes) override {
    database_.Run("BEGIN");
    for (const StoreChange& change : changes) {
      if (change.creation) Create(change.key, *change.creation);
      if (change.recording) {
        Update(*change.recording);
      } else if (change.deletion) {
        Delete(change.key);
      } else if (database_.QueryNumber(
                     "SELECT count(*) FROM marks WHERE key = ?", {change.key}) >
                 0) {
        Update(change);
      }
    }
    database_.Run("COMMIT");
    std::vector<absl::Status> outcomes(changes.size(), database_.TakeStatus());
    return outcomes;
  }

  // Merges the write-ahead log into the file, and removes the log.
  void PrepareForShutdown() override {
    database_.Run("PRAGMA journal_mode = DELETE");
    // The rollback journal that this statement created stays until the lock is
    // released, which happens at the next read.
    database_.Run("PRAGMA locking_mode = NORMAL");
    database_.Run("PRAGMA user_version");
    // After an error the write-ahead log stays, and no data is lost.
    database_.TakeStatus().IgnoreError();
  }

 private:
  // The high-water ticks have their own table, `marks`, because updating a row
  // rewrites its blobs.
  void CreateTables() {
    database_.Run("PRAGMA application_id = 0x4d696c75");
    database_.Run(
        "CREATE TABLE sessions (age INTEGER PRIMARY KEY, key INTEGER UNIQUE, "
        "id, sum, scenario)");
    database_.Run("CREATE TABLE marks (key INTEGER PRIMARY KEY, mark)");
    database_.Run(
        "CREATE TABLE entries (key, number, position, sum, bytes, PRIMARY KEY "
        "(key, number))");
    database_.Run(
        "CREATE TABLE checkpoints (age INTEGER PRIMARY KEY, key, entries, "
        "position, sum, bytes)");
    database_.Run(
        "CREATE INDEX checkpoints_by_key ON checkpoints (key, age, entries)");
  }

  // Upgrades the store from format 1 to format 2.
  void AddRecordingTables() {
    database_.Run("PRAGMA user_version = 2");
    database_.Run(
        "CREATE TABLE recordings (key INTEGER PRIMARY KEY, session, progress, "
        "sum, summary)");
    database_.Run(
        "CREATE TABLE parts (key, number, kind, tick, sum, bytes, PRIMARY KEY "
        "(key, number))");
  }

  void Update(const RecordingChange& change) {
    const auto& [key, summary, session, progress, session_id] = change.metadata;
    if (change.deletion) {
      database_.Run("DELETE FROM recordings WHERE key = ?", {key});
      database_.Run("DELETE FROM parts WHERE key = ?", {key});
      return;
    }
    database_.Run(
        "REPLACE INTO recordings VALUES (?, ?, ?, ?, ?)",
        {key, session, progress, Checksum(summary, 0, progress), summary});
    uint64_t number = change.first_part;
    for (const auto& [info, bytes] : change.parts) {
      database_.Run("REPLACE INTO parts VALUES (?, ?, ?, ?, ?, ?)",
                    {key, number, static_cast<int64_t>(info.kind),
                     int64_t{info.tick}, Checksum(bytes, number, 0), bytes});
      ++number;
    }
  }

  // Appends to `list` the rows of a query whose checksums match.
  void ReadIntact(const char* sql, SessionKey key, auto& list) {
    database_.Run(sql, {key}, [&](const SqliteDatabase::Row& row) {
      const uint64_t number = row.Number(0);
      const uint64_t total_ticks = row.Number(1);
      if (Checksum(row.Bytes(2), number, total_ticks) == row.Number(3))
        list.push_back({number, total_ticks, std::string(row.Bytes(2))});
    });
  }

  void Create(SessionKey key, const StoreChange::Creation& creation) {
    database_.Run(
        "INSERT INTO sessions (key, id, sum, scenario) VALUES (?, ?, ?, ?)",
        {key, creation.id, Checksum(creation.scenario, 0, 0),
         creation.scenario});
    database_.Run("INSERT INTO marks VALUES (?, 0)", {key});
  }

  void Delete(SessionKey key) {
    database_.Run("DELETE FROM sessions WHERE key = ?", {key});
    database_.Run("DELETE FROM marks WHERE key = ?", {key});
    database_.Run("DELETE FROM entries WHERE key = ?", {key});
    database_.Run("DELETE FROM checkpoints WHERE key = ?", {key});
  }

  void Update(const StoreChange& change) {
    const SessionKey key = change.key;
    database_.Run("UPDATE marks SET mark = ? WHERE key = ?",
                  {change.high_water_tick, key});
    if (!change.entries.empty())
      database_.Run("DELETE FROM entries WHERE key = ? AND number >= ?",
                    {key, change.entries[0].number});
    for (const JournalEntry& entry : change.entries) {
      database_.Run("INSERT INTO entries VALUES (?, ?, ?, ?, ?)",
                    {key, entry.number, entry.total_ticks,
                     Checksum(entry.bytes, entry.number, entry.total_ticks),
                     entry.bytes});
    }
    if (!change.checkpoint) return;
    const auto& [entries, total_ticks, bytes] = *change.checkpoint;
    if (change.is_final_checkpoint)
      database_.Run("DELETE FROM entries WHERE key = ? AND number > ?",
                    {key, entries});
    database_.Run(
        "INSERT INTO checkpoints (key, entries, position, sum, bytes) VALUES "
        "(?, ?, ?, ?, ?)",
        {key, entries, total_ticks, Checksum(bytes, entries, total_ticks),
         bytes});
    database_.Run(
        "DELETE FROM checkpoints WHERE age IN (SELECT age FROM checkpoints "
        "WHERE key = ? ORDER BY age DESC LIMIT -1 OFFSET ?)",
        {key, checkpoints_});
    database_.Run(
        "DELETE FROM entries WHERE key = ?1 AND number <= (SELECT min(entries) "
        "FROM checkpoints WHERE key = ?1)",
        {key});
  }

  SqliteDatabase database_;
  int64_t checkpoints_;
};

}  // namespace

absl::StatusOr<OpenedStore> OpenSqliteStore(const std::string& path,
                                            int checkpoints) {
  auto store = std::make_unique<SqliteStore>(path, checkpoints);
  absl::Status status = store->Open(/*durable=*/!path.empty());
  if (absl::IsUnavailable(status))
    return absl::UnavailableError(
        "another server or program is using the file");
  if (!status.ok()) return status;
  auto sessions = store->List();
  if (!sessions.ok()) return sessions.status();
  auto recordings = store->ListRecordings();
  if (!recordings.ok()) return recordings.status();
  return OpenedStore{std::move(store),
                     {*std::move(sessions), *std::move(recordings)}};
}

}  // namespace milieu::server
