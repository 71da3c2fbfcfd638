#include "server/store/sqlite/sqlite_store.h"

#include <fmt/format.h>
#include <xxhash.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "server/base/limits.h"
#include "server/base/log.h"
#include "server/store/sqlite/disk_reserve.h"
#include "server/store/sqlite/sqlite_database.h"

namespace milieu::server {
namespace {

// These must match the pragmas application_id and user_version below. The
// format covers the tables, and the bytes of entries, checkpoints and parts.
constexpr int64_t kApplication = 0x4d696c75;  // "Milu"
constexpr int64_t kFormat = 3;

// Returns the checksum of a row. SQLite has no checksums of its own.
int64_t Checksum(std::string_view bytes, uint64_t number,
                 uint64_t total_ticks) {
  return static_cast<int64_t>(XXH3_64bits_withSeed(
      bytes.data(), bytes.size(), (number << 32) + total_ticks));
}

// What a staged Checkpoint has in place of its bytes.
struct StageReference {
  int64_t stage = 0;
  int64_t sum = 0;  // The Checksum() of the whole checkpoint.
};

// Whether a change only frees space.
bool IsDeletion(const StoreChange& change) {
  if (change.piece) return change.piece->bytes.empty();
  return change.recording ? change.recording->deletion : change.deletion;
}

// Estimates how many bytes a change adds to the file.
uint64_t SizeOf(const StoreChange& change) {
  constexpr uint64_t kRowBytes = 64;
  uint64_t bytes = 0;
  const auto add = [&](const std::string& row) {
    bytes += row.size() + kRowBytes;
  };
  if (IsDeletion(change)) return 0;
  if (change.creation) add(change.creation->scenario);
  if (change.checkpoint) add(change.checkpoint->bytes);
  if (change.piece) add(change.piece->bytes);
  for (const JournalEntry& entry : change.entries) add(entry.bytes);
  if (change.recording) {
    for (const PackedPart& part : change.recording->parts) add(part.bytes);
  }
  return bytes;
}

// A Store in one SQLite file.
class SqliteStore final : public Store {
 public:
  SqliteStore(const std::string& path, int checkpoints)
      : path_(path), database_(path), checkpoints_(checkpoints) {}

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
    if (absl::Status status = database_.TakeStatus(); !status.ok())
      return status;
    has_pieces_ = !empty && format >= 3;
    // A store on a full disk still opens, so that sessions can be deleted.
    AddPiecesTable().IgnoreError();
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<StoredSessionName>> List() {
    std::vector<StoredSessionName> names;
    database_.Run("SELECT key, id FROM sessions ORDER BY age DESC", {},
                  [&](const SqliteDatabase::Row& row) {
                    names.push_back({row.Number(0), std::string(row.Bytes(1))});
                  });
    if (absl::Status status = database_.TakeStatus(); !status.ok())
      return status;
    // These pieces are from sessions whose creation was cut off.
    if (has_pieces_)
      database_.Run(
          "DELETE FROM pieces WHERE key NOT IN (SELECT key FROM marks)");
    database_.TakeStatus().IgnoreError();
    return names;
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
    ReadCheckpoints(session);
    database_.Run(
        "SELECT number, position, bytes, sum FROM entries WHERE key = ? ORDER "
        "BY number",
        {key}, [&](const SqliteDatabase::Row& row) {
          const uint64_t number = row.Number(0);
          const uint64_t total_ticks = row.Number(1);
          if (Checksum(row.Bytes(2), number, total_ticks) == row.Number(3))
            session.entries.push_back(
                {number, total_ticks, std::string(row.Bytes(2))});
        });
    session.last_entry = std::max(
        database_.QueryNumber("SELECT max(number) FROM entries WHERE key = ?",
                              {key}),
        database_.QueryNumber(
            "SELECT max(entries) FROM checkpoints WHERE key = ?", {key}));
    if (absl::Status status = database_.TakeStatus(); !status.ok())
      return status;
    return session;
  }

  std::vector<RecordingIndex> ListRecordings() override {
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
    if (const absl::Status status = database_.TakeStatus(); !status.ok())
      Log(LogLevel::kError, "some recordings cannot be listed", {status});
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
      if (!database_.TakeStatus().ok()) recording.metadata.summary.clear();
    }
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
    uint64_t bytes = 0;
    for (const StoreChange& change : changes) bytes += SizeOf(change);
    absl::Status status =
        path_.empty() || MakeRoom(database_, path_, bytes)
            ? AddPiecesTable()
            : absl::ResourceExhaustedError("database or disk is full");
    if (status.ok()) status = Commit(changes);
    std::vector<absl::Status> outcomes(changes.size(), status);
    if (!absl::IsResourceExhausted(status)) return outcomes;
    // Deletions must not fail with the changes that did not fit.
    for (size_t i = 0; i < changes.size(); ++i) {
      if (!IsDeletion(changes[i])) continue;
      TruncateLog(database_);
      outcomes[i] = Commit(changes.subspan(i, 1));
    }
    return outcomes;
  }

  absl::Status Stage(SessionKey key, bool new_session, Checkpoint& checkpoint,
                     WriteFunction write) override {
    constexpr size_t kPieceBytes = 256 * kKiB;
    const StageReference reference{
        NewRandomKey(),
        Checksum(checkpoint.bytes, checkpoint.entries, checkpoint.total_ticks)};
    const auto write_piece = [&](uint64_t number, std::string bytes) {
      StoreChange change;
      change.key = key;
      change.piece = {reference.stage, number, std::move(bytes), new_session};
      return write(std::move(change));
    };
    for (size_t at = 0; at < checkpoint.bytes.size(); at += kPieceBytes) {
      if (absl::Status status = write_piece(
              at / kPieceBytes, checkpoint.bytes.substr(at, kPieceBytes));
          !status.ok()) {
        write_piece(0, "").IgnoreError();
        return status;
      }
    }
    std::string(reinterpret_cast<const char*>(&reference), sizeof(reference))
        .swap(checkpoint.bytes);
    checkpoint.staged = true;
    return absl::OkStatus();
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
  absl::Status Commit(std::span<const StoreChange> changes) {
    database_.Run("BEGIN");
    for (const StoreChange& change : changes) {
      if (change.creation) Create(change.key, *change.creation);
      if (change.recording) {
        Update(*change.recording);
      } else if (change.piece) {
        AddPiece(change.key, *change.piece);
      } else if (change.deletion) {
        Delete(change.key);
      } else if (Exists(change.key)) {
        Update(change);
      }
    }
    database_.Run("COMMIT");
    return database_.TakeStatus();
  }

  bool Exists(SessionKey key) {
    return database_.QueryNumber("SELECT count(*) FROM marks WHERE key = ?",
                                 {key}) > 0;
  }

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

  // Upgrades the store from format 2 to format 3, unless that has been done.
  // The row of a staged checkpoint has the number of its stage in `bytes`.
  absl::Status AddPiecesTable() {
    if (has_pieces_) return absl::OkStatus();
    database_.Run("BEGIN");
    database_.Run("PRAGMA user_version = 3");
    database_.Run(
        "CREATE TABLE IF NOT EXISTS pieces (key, stage, number, bytes, PRIMARY "
        "KEY (key, stage, number))");
    database_.Run("COMMIT");
    absl::Status status = database_.TakeStatus();
    has_pieces_ = status.ok();
    return status;
  }

  // Each new piece replaces some pieces of dropped checkpoints, so that no
  // commit has to delete a whole large checkpoint.
  void AddPiece(SessionKey key, const CheckpointPiece& piece) {
    if (piece.bytes.empty())
      return DeleteUnusedPieces(key, /*keep=*/0, /*most=*/-1);
    if (!piece.new_session && !Exists(key)) return;
    DeleteUnusedPieces(key, piece.stage, /*most=*/2);
    database_.Run("INSERT INTO pieces VALUES (?, ?, ?, ?)",
                  {key, piece.stage, piece.number, piece.bytes});
  }

  // Deletes up to `most` of a session's pieces, or all for -1, that belong to
  // no checkpoint and not to the stage `keep`.
  void DeleteUnusedPieces(SessionKey key, int64_t keep, int64_t most) {
    if (!has_pieces_) return;
    database_.Run(
        "DELETE FROM pieces WHERE rowid IN (SELECT rowid FROM pieces WHERE key "
        "= ?1 AND stage != ?2 AND stage NOT IN "
        "(SELECT bytes FROM checkpoints WHERE key = ?1 AND typeof(bytes) = "
        "'integer') LIMIT ?3)",
        {key, keep, most});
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

  // Reads the checkpoints whose checksums match.
  void ReadCheckpoints(StoredSession& session) {
    database_.Run(
        "SELECT entries, position, sum, typeof(bytes) = 'integer', bytes FROM "
        "checkpoints WHERE key = ? ORDER BY age DESC",
        {session.key}, [&](const SqliteDatabase::Row& row) {
          Checkpoint checkpoint{static_cast<uint64_t>(row.Number(0)),
                                static_cast<uint64_t>(row.Number(1)), ""};
          if (row.Number(3) == 0) {
            checkpoint.bytes = row.Bytes(4);
          } else if (has_pieces_) {
            database_.Run(
                "SELECT bytes FROM pieces WHERE key = ? AND stage = ? ORDER BY "
                "number",
                {session.key, row.Number(4)},
                [&](const SqliteDatabase::Row& piece) {
                  checkpoint.bytes += piece.Bytes(0);
                });
          }
          if (Checksum(checkpoint.bytes, checkpoint.entries,
                       checkpoint.total_ticks) == row.Number(2))
            session.checkpoints.push_back(std::move(checkpoint));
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
    if (has_pieces_) database_.Run("DELETE FROM pieces WHERE key = ?", {key});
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
    const auto& [entries, total_ticks, bytes, staged] = *change.checkpoint;
    if (change.is_final_checkpoint)
      database_.Run("DELETE FROM entries WHERE key = ? AND number > ?",
                    {key, entries});
    const char* const insert =
        "INSERT INTO checkpoints (key, entries, position, sum, bytes) VALUES "
        "(?, ?, ?, ?, ?)";
    if (staged) {
      StageReference reference;
      std::memcpy(&reference, bytes.data(), sizeof(reference));
      database_.Run(
          insert, {key, entries, total_ticks, reference.sum, reference.stage});
    } else {
      database_.Run(insert, {key, entries, total_ticks,
                             Checksum(bytes, entries, total_ticks), bytes});
    }
    database_.Run(
        "DELETE FROM checkpoints WHERE age IN (SELECT age FROM checkpoints "
        "WHERE key = ? ORDER BY age DESC LIMIT -1 OFFSET ?)",
        {key, checkpoints_});
    if (!staged) DeleteUnusedPieces(key, /*keep=*/0, /*most=*/-1);
    database_.Run(
        "DELETE FROM entries WHERE key = ?1 AND number <= (SELECT min(entries) "
        "FROM checkpoints WHERE key = ?1)",
        {key});
  }

  const std::string path_;
  SqliteDatabase database_;
  int64_t checkpoints_;
  bool has_pieces_ = false;  // Whether the store has format 3.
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
  return OpenedStore{std::move(store), *std::move(sessions)};
}

}  // namespace milieu::server
