#ifndef MILIEU_SIM_SCENARIO_FLOOR_PLAN_UNITS_H_
#define MILIEU_SIM_SCENARIO_FLOOR_PLAN_UNITS_H_

#include <optional>
#include <string_view>

#include "milieu/v1/scenario.pb.h"
#include "sim/geometry/projection.h"
#include "sim/geometry/shape.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Returns the projection from a scenario's coordinates to metres. `crs` names
// the floor's coordinate system, and may be empty. Reports an error and returns
// nullopt if `unit` cannot be right for the floor's size or coordinates.
std::optional<Projection> ChooseProjection(v1::Floor::Unit unit,
                                           const Drawing& floor,
                                           std::string_view crs,
                                           Faults& faults);

// Converts every point of `scenario` to metres. Areas stay as they were
// written, because Layout holds their converted form.
void ConvertToMetres(v1::Scenario& scenario, const Projection& projection);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FLOOR_PLAN_UNITS_H_
