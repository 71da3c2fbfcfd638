#ifndef MILIEU_SIM_SCENARIO_FLOOR_PLAN_UNITS_H_
#define MILIEU_SIM_SCENARIO_FLOOR_PLAN_UNITS_H_

#include <optional>
#include <string_view>

#include "milieu/v1/scenario.pb.h"
#include "sim/geometry/projection.h"
#include "sim/geometry/shape.h"
#include "sim/scenario/faults.h"

namespace milieu {

// How to turn a scenario's coordinates into metres, given the polygons of its
// floor and the name of their coordinate system, if any. Reports a fault and
// returns nothing if `unit` cannot be right for them.
std::optional<Projection> ChooseProjection(v1::Floor::Unit unit,
                                           const Drawing& floor,
                                           std::string_view crs,
                                           Faults& faults);

// `scenario` with every point in metres. Areas stay as they were written, since
// Layout has them.
v1::Scenario InMetres(v1::Scenario scenario, const Projection& projection);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FLOOR_PLAN_UNITS_H_
