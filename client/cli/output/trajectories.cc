#include "client/cli/output/trajectories.h"

#include <fmt/format.h>

#include <filesystem>
#include <string_view>
#include <utility>

#include "absl/strings/ascii.h"
#include "client/cli/output/csv.h"
#include "client/cli/output/output.h"
#include "client/cli/output/sqlite_trajectories.h"

namespace milieu::cli {
namespace {

// The base of the text formats, which have one line per character per tick.
class TextTrajectoryWriter : public TrajectoryWriter {
 public:
  TextTrajectoryWriter(Output file, std::string_view header)
      : file_(std::move(file)) {
    file_.WriteLine(header);
  }

  absl::Status Write(const Snapshot& snapshot) override {
    const std::string time = FormatTime(snapshot);
    std::string row;
    for (const CharacterSnapshot& character : snapshot.characters) {
      row.clear();
      AppendRow(time, character, row);
      file_.WriteLine(row);
    }
    return file_.status();
  }

  absl::Status Close() override { return file_.Close(); }

 private:
  // Formats the time or tick column, which all rows of a tick share.
  virtual std::string FormatTime(const Snapshot& snapshot) const = 0;
  virtual void AppendRow(const std::string& time,
                         const CharacterSnapshot& character,
                         std::string& row) const = 0;

  Output file_;
};

class CsvTrajectoryWriter : public TextTrajectoryWriter {
 public:
  explicit CsvTrajectoryWriter(Output file)
      : TextTrajectoryWriter(std::move(file),
                             "time,id,x,y,heading,conversation,emotion") {}

 private:
  std::string FormatTime(const Snapshot& snapshot) const override {
    return fmt::format("{:.12g},", snapshot.time);
  }

  void AppendRow(const std::string& time, const CharacterSnapshot& character,
                 std::string& row) const override {
    AppendCsvText(character.id, row += time);
    AppendFixedPoint<10'000>(character.x, row += ',');
    AppendFixedPoint<10'000>(character.y, row += ',');
    AppendFixedPoint<100>(character.heading, row += ',');
    AppendCsvText(character.conversation, row += ',');
    AppendCsvText(character.emotion, row += ',');
  }
};

// Writes PedPy's text format. PedPy reads the unit from any comment line, so
// the header must contain no text from the user.
class PedPyTrajectoryWriter : public TextTrajectoryWriter {
 public:
  PedPyTrajectoryWriter(Output file, double tick_rate)
      : TextTrajectoryWriter(
            std::move(file),
            fmt::format("# framerate: {}\n# id frame x/m y/m", tick_rate)) {}

 private:
  std::string FormatTime(const Snapshot& snapshot) const override {
    return fmt::format(" {} ", snapshot.tick);
  }

  void AppendRow(const std::string& time, const CharacterSnapshot& character,
                 std::string& row) const override {
    row += fmt::format_int(character.number).c_str();
    AppendFixedPoint<10'000>(character.x, row += time);
    AppendFixedPoint<10'000>(character.y, row += ' ');
  }
};

}  // namespace

absl::StatusOr<std::unique_ptr<TrajectoryWriter>> TrajectoryWriter::Open(
    const std::string& path, const v1::Scene& scene, double tick_rate) {
  const std::string extension =
      absl::AsciiStrToLower(std::filesystem::path(path).extension().string());
  if (extension == ".sqlite" || extension == ".sqlite3" || extension == ".db")
    return OpenSqliteTrajectories(path, scene, tick_rate);
  absl::StatusOr<Output> file = Output::Open(path);
  if (!file.ok()) return file.status();
  if (extension == ".txt")
    return std::make_unique<PedPyTrajectoryWriter>(*std::move(file), tick_rate);
  return std::make_unique<CsvTrajectoryWriter>(*std::move(file));
}

}  // namespace milieu::cli
