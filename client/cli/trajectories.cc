#include "client/cli/trajectories.h"

#include <fmt/format.h>

#include <filesystem>
#include <string_view>
#include <utility>

#include "absl/strings/ascii.h"
#include "client/cli/csv.h"
#include "client/cli/output.h"
#include "client/cli/sqlite_trajectories.h"

namespace milieu::cli {
namespace {

// A format with a line for each character at each tick.
class LineWriter : public TrajectoryWriter {
 public:
  LineWriter(Output file, std::string_view header) : file_(std::move(file)) {
    file_.WriteLine(header);
  }

  absl::Status Write(const Snapshot& snapshot) override {
    const std::string when = When(snapshot);
    std::string row;
    for (const CharacterSnapshot& character : snapshot.characters) {
      row.clear();
      AppendRow(when, character, row);
      file_.WriteLine(row);
    }
    return file_.status();
  }

  absl::Status Close() override { return file_.Close(); }

 private:
  // The part that all rows of a tick share.
  virtual std::string When(const Snapshot& snapshot) const = 0;
  virtual void AppendRow(const std::string& when,
                         const CharacterSnapshot& character,
                         std::string& row) const = 0;

  Output file_;
};

class CsvWriter : public LineWriter {
 public:
  explicit CsvWriter(Output file)
      : LineWriter(std::move(file),
                   "time,id,x,y,heading,conversation,emotion") {}

 private:
  std::string When(const Snapshot& snapshot) const override {
    return fmt::format("{:.12g},", snapshot.time);
  }

  void AppendRow(const std::string& when, const CharacterSnapshot& character,
                 std::string& row) const override {
    AppendText(character.id, row += when);
    AppendFixed<10'000>(character.x, row += ',');
    AppendFixed<10'000>(character.y, row += ',');
    AppendFixed<100>(character.heading, row += ',');
    AppendText(character.conversation, row += ',');
    AppendText(character.emotion, row += ',');
  }
};

// PedPy takes the unit from any comment, so the header has no user's text.
class PedPyWriter : public LineWriter {
 public:
  PedPyWriter(Output file, double tick_rate)
      : LineWriter(
            std::move(file),
            fmt::format("# framerate: {}\n# id frame x/m y/m", tick_rate)) {}

 private:
  std::string When(const Snapshot& snapshot) const override {
    return fmt::format(" {} ", snapshot.tick);
  }

  void AppendRow(const std::string& when, const CharacterSnapshot& character,
                 std::string& row) const override {
    row += fmt::format_int(character.number).c_str();
    AppendFixed<10'000>(character.x, row += when);
    AppendFixed<10'000>(character.y, row += ' ');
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
    return std::make_unique<PedPyWriter>(*std::move(file), tick_rate);
  return std::make_unique<CsvWriter>(*std::move(file));
}

}  // namespace milieu::cli
