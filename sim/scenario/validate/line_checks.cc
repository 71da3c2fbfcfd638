#include "sim/scenario/validate/line_checks.h"

#include <fmt/format.h>

namespace milieu {
namespace {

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

}  // namespace

void CheckLineLengths(const v1::Scenario& scenario,
                      const Projection& projection, Faults& faults) {
  CheckLengths(scenario.doors(), "doors", projection, faults);
  CheckLengths(scenario.lines(), "lines", projection, faults);
}

}  // namespace milieu
