#include "client/cli/trajectories.h"

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <string_view>
#include <utility>

#include "client/cli/output.h"

namespace milieu::cli {
namespace {

// `kScale` is a power of ten. Integer arithmetic is what keeps rows quick.
template <int64_t kScale>
void AppendFixed(double value, std::string& row) {
  const int64_t scaled = std::llrint(value * kScale);
  if (scaled < 0) row += '-';
  const fmt::format_int whole(std::abs(scaled) / kScale);
  // The added 1 keeps the fraction's leading zeros.
  const fmt::format_int fraction(std::abs(scaled) % kScale + kScale);
  row.append(whole.data(), whole.size()) += '.';
  row.append(fraction.data() + 1, fraction.size() - 1);
}

void AppendText(std::string_view text, std::string& row) {
  if (text.empty()) return;
  // A spreadsheet would run such a cell as a formula.
  const bool is_formula =
      text.find_first_of("=+-@") == text.find_first_not_of(' ');
  if (!is_formula && text.find_first_of(",;\"") == std::string_view::npos) {
    row += text;
    return;
  }
  row += is_formula ? "\"'" : "\"";
  for (const char letter : text) row.append(letter == '"' ? 2 : 1, letter);
  row += '"';
}

class CsvWriter : public TrajectoryWriter {
 public:
  explicit CsvWriter(Output file) : file_(std::move(file)) {
    file_.WriteLine("time,id,x,y,heading,conversation,emotion");
  }

  absl::Status Write(const Snapshot& snapshot) override {
    const std::string time = fmt::format("{:.12g},", snapshot.time);
    std::string row;
    for (const CharacterSnapshot& character : snapshot.characters) {
      row = time;
      AppendText(character.id, row);
      AppendFixed<10'000>(character.x, row += ',');
      AppendFixed<10'000>(character.y, row += ',');
      AppendFixed<100>(character.heading, row += ',');
      AppendText(character.conversation, row += ',');
      file_.WriteLine(row += ',');
    }
    return file_.status();
  }

  absl::Status Close() override { return file_.Close(); }

 private:
  Output file_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<TrajectoryWriter>> TrajectoryWriter::Open(
    const std::string& path) {
  absl::StatusOr<Output> file = Output::Open(path);
  if (!file.ok()) return file.status();
  return std::make_unique<CsvWriter>(*std::move(file));
}

}  // namespace milieu::cli
