#ifndef MILIEU_SIM_SCENARIO_FLOOR_PLAN_FLOOR_H_
#define MILIEU_SIM_SCENARIO_FLOOR_PLAN_FLOOR_H_

#include <optional>

#include "milieu/v1/scenario.pb.h"
#include "sim/geometry/projection.h"
#include "sim/geometry/shape.h"
#include "sim/scenario/faults.h"

namespace milieu {

// A scenario's floor, and the projection that converted it to metres.
struct FloorPlan {
  Shape walkable;         // In metres; never empty.
  Projection projection;  // Applies to the scenario's other coordinates too.
};

// Reads the walkable area and cuts the obstacles out of it. Returns nullopt if
// it reports an error.
std::optional<FloorPlan> ReadFloor(const v1::Floor& floor, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FLOOR_PLAN_FLOOR_H_
