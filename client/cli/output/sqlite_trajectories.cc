#include "client/cli/output/sqlite_trajectories.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sqlite3.h>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <utility>
#include <vector>

#include "client/cli/output/output.h"
#include "sim/base/maths.h"

namespace milieu::cli {
namespace {

// JuPedSim's tables, plus `characters`, which is our own. Journalling is off
// because a new file has nothing to protect.
constexpr const char* kTrajectorySchema = R"(
  PRAGMA journal_mode = OFF;
  PRAGMA synchronous = OFF;
  BEGIN;
  CREATE TABLE trajectory_data (
    frame INTEGER NOT NULL, id INTEGER NOT NULL,
    pos_x REAL NOT NULL, pos_y REAL NOT NULL,
    ori_x REAL NOT NULL, ori_y REAL NOT NULL);
  CREATE INDEX frame_id_idx ON trajectory_data (frame, id);
  CREATE TABLE metadata (key TEXT NOT NULL PRIMARY KEY, value TEXT NOT NULL);
  CREATE TABLE geometry (hash INTEGER NOT NULL UNIQUE, wkt TEXT NOT NULL);
  CREATE TABLE frame_data (frame INTEGER NOT NULL, geometry_hash INTEGER NOT NULL);
  CREATE TABLE characters (id INTEGER NOT NULL PRIMARY KEY, name TEXT NOT NULL);
)";
// The key that joins every frame to the only geometry. It is not a real hash.
constexpr uint32_t kGeometryHash = 1;

std::string ToWkt(const v1::Ring& ring) {
  std::string wkt = "(";
  for (const v1::Vec2& point : ring.points())
    wkt += fmt::format("{} {}, ", point.x(), point.y());
  return wkt + fmt::format("{} {})", ring.points(0).x(), ring.points(0).y());
}

std::string FloorAsWkt(const v1::Scene& scene) {
  std::vector<std::string> polygons;
  for (const v1::Polygon& polygon : scene.floor()) {
    std::string rings = ToWkt(polygon.outline());
    for (const v1::Ring& hole : polygon.holes()) rings += ", " + ToWkt(hole);
    polygons.push_back("(" + rings + ")");
  }
  if (polygons.size() == 1) return "POLYGON " + polygons[0];
  return fmt::format("MULTIPOLYGON ({})", fmt::join(polygons, ", "));
}

// Writes JuPedSim's SQLite format. The first error is kept, and later writes
// are dropped.
class SqliteTrajectoryWriter : public TrajectoryWriter {
 public:
  SqliteTrajectoryWriter(std::string path, const v1::Scene& scene,
                         double tick_rate)
      : path_(std::move(path)) {
    // The "./" prefix keeps SQLite from reading a relative path as a URI.
    const std::filesystem::path file = std::filesystem::path(".") / path_;
    sqlite3* database = nullptr;
    const int opened = sqlite3_open(file.c_str(), &database);
    database_.reset(database);
    RecordResult(opened);
    Execute(kTrajectorySchema);
    add_pose_ =
        Prepare("INSERT INTO trajectory_data VALUES (?, ?, ?, ?, ?, ?)");
    add_frame_ = Prepare("INSERT INTO frame_data VALUES (?, ?)");
    add_name_ = Prepare("INSERT INTO characters VALUES (?, ?)");
    Insert(Prepare("INSERT INTO geometry VALUES (?, ?)"), kGeometryHash,
           FloorAsWkt(scene));
    const Statement add_metadata =
        Prepare("INSERT INTO metadata VALUES (?, ?)");
    const v1::Box& bounds = scene.bounds();
    for (const auto& [key, value] :
         {std::pair("version", 2.0), std::pair("fps", tick_rate),
          std::pair("xmin", bounds.min().x()),
          std::pair("xmax", bounds.max().x()),
          std::pair("ymin", bounds.min().y()),
          std::pair("ymax", bounds.max().y())}) {
      Insert(add_metadata, std::string(key), fmt::to_string(value));
    }
  }

  absl::Status Write(const Snapshot& snapshot) override {
    Insert(add_frame_, snapshot.tick, kGeometryHash);
    const uint32_t last_named = last_number_;
    for (const CharacterSnapshot& character : snapshot.characters) {
      const Vec2 facing = FromDegrees(character.heading);
      Insert(add_pose_, snapshot.tick, character.number, character.x,
             character.y, facing.x, facing.y);
      if (character.number <= last_named) continue;
      Insert(add_name_, character.number, character.id);
      last_number_ = std::max(last_number_, character.number);
    }
    return status_;
  }

  absl::Status Close() override {
    Execute("COMMIT");
    return status_;
  }

  const absl::Status& status() const { return status_; }

 private:
  struct Deleter {
    void operator()(sqlite3* database) const { sqlite3_close(database); }
    void operator()(sqlite3_stmt* statement) const {
      sqlite3_finalize(statement);
    }
  };
  using Statement = std::unique_ptr<sqlite3_stmt, Deleter>;

  static int Bind(sqlite3_stmt* statement, int index, uint32_t value) {
    return sqlite3_bind_int64(statement, index, value);
  }
  static int Bind(sqlite3_stmt* statement, int index, double value) {
    return sqlite3_bind_double(statement, index, value);
  }
  // SQLite does not copy `value`, so it must live until sqlite3_step().
  static int Bind(sqlite3_stmt* statement, int index,
                  const std::string& value) {
    return sqlite3_bind_text(statement, index, value.c_str(), -1, nullptr);
  }

  // Sets `status_` if `result` is an SQLite error and is the first error.
  void RecordResult(int result) {
    if (result == SQLITE_OK || result == SQLITE_DONE) return;
    status_.Update(absl::DataLossError(
        fmt::format("cannot write {}: {}", path_, sqlite3_errstr(result))));
  }

  void Execute(const char* sql) {
    if (status_.ok())
      RecordResult(
          sqlite3_exec(database_.get(), sql, nullptr, nullptr, nullptr));
  }

  Statement Prepare(const char* sql) {
    sqlite3_stmt* statement = nullptr;
    if (status_.ok())
      RecordResult(
          sqlite3_prepare_v2(database_.get(), sql, -1, &statement, nullptr));
    return Statement(statement);
  }

  void Insert(const Statement& statement, const auto&... values) {
    if (!status_.ok()) return;
    int index = 0;
    (RecordResult(Bind(statement.get(), ++index, values)), ...);
    RecordResult(sqlite3_step(statement.get()));
    sqlite3_reset(statement.get());
  }

  std::string path_;
  std::unique_ptr<sqlite3, Deleter> database_;
  Statement add_pose_;
  Statement add_frame_;
  Statement add_name_;
  // The highest character number in the `characters` table.
  uint32_t last_number_ = 0;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<TrajectoryWriter>> OpenSqliteTrajectories(
    const std::string& path, const v1::Scene& scene, double tick_rate) {
  // This truncates the file, and SQLite treats an empty file as a new database.
  if (absl::Status status = Output::Open(path).status(); !status.ok())
    return status;
  auto writer =
      std::make_unique<SqliteTrajectoryWriter>(path, scene, tick_rate);
  if (!writer->status().ok()) return writer->status();
  return writer;
}

}  // namespace milieu::cli
