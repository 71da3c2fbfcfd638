#ifndef MILIEU_SIM_SCENARIO_FLOOR_PLAN_LAYOUT_H_
#define MILIEU_SIM_SCENARIO_FLOOR_PLAN_LAYOUT_H_

#include <optional>
#include <vector>

#include "milieu/v1/scenario.pb.h"
#include "sim/geometry/projection.h"
#include "sim/geometry/shape.h"
#include "sim/scenario/caps.h"
#include "sim/scenario/faults.h"

namespace milieu {

// All areas of a scenario, parsed, repaired and converted to metres.
struct Layout {
  // Converts the scenario's points to metres.
  Projection projection;
  Shape floor;  // The walkable area, with the obstacles cut out.
  // The areas below are clipped to the floor. An area is empty only if a fault
  // was reported.
  std::vector<Shape> places;        // By index in Scenario.places.
  std::vector<Shape> crowd_areas;   // By index in Scenario.crowds.
  std::vector<Shape> source_areas;  // By index in Scenario.sources.
};

// Reads every area of `scenario` and reports the faults of each. Returns
// nullopt if the floor itself is unusable.
std::optional<Layout> ReadLayout(const v1::Scenario& scenario, Faults& faults,
                                 const ScenarioCaps& caps = {});

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FLOOR_PLAN_LAYOUT_H_
