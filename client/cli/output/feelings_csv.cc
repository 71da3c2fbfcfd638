#include "client/cli/output/feelings_csv.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "client/cli/output/csv.h"

namespace milieu::cli {

FeelingsCsv::FeelingsCsv(Output file, const v1::Scenario& scenario)
    : file_(std::move(file)) {
  for (const v1::Emotion& emotion : scenario.emotions()) {
    if (std::ranges::count(emotions_, emotion.id()) == 0)
      emotions_.push_back(emotion.id());
  }
  std::string header = "time,id,energy,speed";
  for (const std::string& emotion : emotions_)
    AppendCsvText(emotion, header += ',');
  file_.WriteLine(header);
}

absl::Status FeelingsCsv::Write(const Snapshot& snapshot) {
  const std::string when = fmt::format("{:.12g},", snapshot.time);
  std::string row;
  for (const CharacterSnapshot& character : snapshot.characters) {
    row = when;
    AppendCsvText(character.id, row);
    AppendFixedPoint<10'000>(character.energy, row += ',');
    AppendFixedPoint<10'000>(
        std::hypot(character.velocity_x, character.velocity_y), row += ',');
    for (const std::string& emotion : emotions_)
      AppendFixedPoint<10'000>(snapshot.Level(character, emotion), row += ',');
    file_.WriteLine(row);
  }
  return file_.status();
}

}  // namespace milieu::cli
