#include "sim/scenario/fixtures.h"

#include <fmt/format.h>

#include <algorithm>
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
    }
  }
}

void CheckLengths(const auto& lines, const char* list,
                  const Projection& projection, Faults& faults) {
  constexpr double kShortest = 0.1;  // m
  for (int i = 0; i < lines.size(); ++i) {
    const v1::Vec2& from = lines[i].from();
    const v1::Vec2& to = lines[i].to();
    const Point along = projection.ToMetres({to.x(), to.y()}) -
                        projection.ToMetres({from.x(), from.y()});
    if (lines[i].has_from() && lines[i].has_to() &&
        along.norm() < kShortest - 1e-9) {
      faults.Add(fmt::format("{}[{}].to", list, i),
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
  CheckCount(scenario.noises_size(), "noises", faults);
  std::set<std::string_view> noises;
  for (int i = 0; i < scenario.noises_size(); ++i) {
    const v1::Noise& noise = scenario.noises(i);
    const std::string field = fmt::format("noises[{}]", i);
    CheckNoise(noise, field, faults);
    if (!noises.insert(noise.id()).second)
      faults.Add(field + ".id",
                 Quoted(noise.id()) + " is taken; choose another");
    if (!noise.has_position())
      faults.Add(field + ".position",
                 "is missing; give a point, such as [1, 2]");
  }
  CheckCount(scenario.sources_size(), "sources", faults);
  for (int i = 0; i < scenario.sources_size(); ++i)
    CheckSource(scenario.sources(i), fmt::format("sources[{}]", i), faults);
}

void CheckLineLengths(const v1::Scenario& scenario,
                      const Projection& projection, Faults& faults) {
  CheckLengths(scenario.doors(), "doors", projection, faults);
  CheckLengths(scenario.lines(), "lines", projection, faults);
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
