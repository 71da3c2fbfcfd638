#include "sim/scenario/fixtures.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <string_view>
#include <vector>

#include "sim/scenario/field_checks.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

void CheckCount(int count, const char* list, Faults& faults) {
  if (count > kMaxFixtures)
    faults.Add(list, fmt::format("there are {}; give at most {}", count,
                                 kMaxFixtures));
}

void CheckLines(const auto& lines, const char* list, Faults& faults) {
  constexpr double kShortest = 0.1;  // m
  CheckCount(lines.size(), list, faults);
  std::set<std::string_view> ids;
  for (int i = 0; i < lines.size(); ++i) {
    const auto& line = lines[i];
    const std::string field = fmt::format("{}[{}]", list, i);
    if (CheckId(line.id(), field + ".id", faults) &&
        !ids.insert(line.id()).second) {
      faults.Add(field + ".id",
                 Quoted(line.id()) + " is taken; choose another");
    }
    CheckPoint(line.from(), field + ".from", faults);
    CheckPoint(line.to(), field + ".to", faults);
    if (!line.has_from() || !line.has_to()) {
      faults.Add(field + (line.has_from() ? ".to" : ".from"),
                 "is missing; give a point, such as [1, 2]");
    } else if (std::hypot(line.to().x() - line.from().x(),
                          line.to().y() - line.from().y()) < kShortest - 1e-9) {
      faults.Add(field + ".to",
                 fmt::format("must be at least {} m from `from`", kShortest));
    }
  }
}

void CheckSource(const v1::Source& source, const std::string& field,
                 Faults& faults) {
  constexpr size_t kLongestNumber = 10;
  if (IsValidId(source.id()) &&
      source.id().size() + kLongestNumber > kMaxIdBytes) {
    faults.Add(field + ".id", fmt::format("is too long; give at most {} bytes",
                                          kMaxIdBytes - kLongestNumber));
  }
  CheckRange(source.rate(), kSourceRateRange, " people per second",
             field + ".rate", faults);
  CheckRange(source.start(), kDurationRange, " s", field + ".start", faults);
  CheckRange(source.end(), kDurationRange, " s", field + ".end", faults);
  if (source.end() > 0 && source.end() <= source.start())
    faults.Add(field + ".end", "must be later than `start`");
  CheckDescription(source, field, faults);
}

}  // namespace

void CheckFixtures(const v1::Scenario& scenario, Faults& faults) {
  CheckLines(scenario.doors(), "doors", faults);
  CheckLines(scenario.lines(), "lines", faults);
  for (int i = 0; i < scenario.doors_size(); ++i) {
    const double flow = scenario.doors(i).max_flow();
    if (flow != 0)
      CheckRange(flow, kDoorFlowRange, " people per second",
                 fmt::format("doors[{}].max_flow", i), faults);
  }
  CheckCount(scenario.sources_size(), "sources", faults);
  for (int i = 0; i < scenario.sources_size(); ++i)
    CheckSource(scenario.sources(i), fmt::format("sources[{}]", i), faults);
}

void RequireDoor(const v1::Scenario& scenario, const std::string& id,
                 const std::string& field, Faults& faults) {
  if (!IsValidId(id) ||
      std::ranges::find(scenario.doors(), id, &v1::Door::id) !=
          scenario.doors().end())
    return;
  std::vector<std::string> known;
  for (const v1::Door& door : scenario.doors()) known.push_back(door.id());
  const std::string hint = faults.full() ? "" : DidYouMean(id, known);
  faults.Add(field, "there is no door " + Quoted(id) +
                        (hint.empty() ? "; name one of `doors`" : hint));
}

}  // namespace milieu
