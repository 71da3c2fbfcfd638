#ifndef MILIEU_SIM_SCENARIO_VALIDATE_LINE_CHECKS_H_
#define MILIEU_SIM_SCENARIO_VALIDATE_LINE_CHECKS_H_

// Checks of doors and measuring lines, which are both lines on the floor.

#include <fmt/format.h>

#include <set>
#include <string>
#include <string_view>

#include "milieu/v1/scenario.pb.h"
#include "sim/geometry/projection.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {

// Checks the count, ids and end points of doors or measuring lines. `list` is
// the name of their scenario field.
void CheckLines(const auto& lines, const char* list, Faults& faults) {
  CheckFixtureCount(lines.size(), list, faults);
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

// Reports the doors and measuring lines that are shorter than 0.1 m. This is
// separate from CheckLines() because it needs the floor's projection.
void CheckLineLengths(const v1::Scenario& scenario,
                      const Projection& projection, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_VALIDATE_LINE_CHECKS_H_
