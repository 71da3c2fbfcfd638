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

// A scenario's areas, read and repaired, in metres.
struct Layout {
  // From the scenario's coordinates, for the points that it holds.
  Projection projection;
  Shape floor;
  // Each clipped to the floor, and empty only where a fault was reported.
  std::vector<Shape> places;        // By index in Scenario.places.
  std::vector<Shape> crowd_areas;   // By index in Scenario.crowds.
  std::vector<Shape> source_areas;  // By index in Scenario.sources.
};

// Reads every area and reports each that is faulty. Returns nothing if the
// floor itself is unusable.
std::optional<Layout> ReadLayout(const v1::Scenario& scenario, Faults& faults,
                                 const ScenarioCaps& caps = {});

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FLOOR_PLAN_LAYOUT_H_
