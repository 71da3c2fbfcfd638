#ifndef MILIEU_SIM_SCENARIO_FLOOR_PLAN_FEATURES_H_
#define MILIEU_SIM_SCENARIO_FLOOR_PLAN_FEATURES_H_

#include <optional>
#include <string>

#include "milieu/v1/scenario.pb.h"
#include "sim/geometry/shape.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/parse/geojson.h"

namespace milieu {

// The polygons of a floor plan by what they are.
struct Layers {
  Drawing walkable;
  Drawing obstacles;
  Drawing openings;
};

// Sorts `set` as `floor.features` says. Returns nothing if it reports a fault.
std::optional<Layers> SortFeatures(const FeatureSet& set,
                                   const v1::Floor::Features& compiled,
                                   Faults& faults);

// How an unsorted plan might be sorted.
struct Sorting {
  // The property and its values in words, then a setting to write.
  std::string advice;
  // Whether the plan holds things of different kinds, such as rooms and walls,
  // and not just areas with different names.
  bool needed = false;
};

// Nothing if no property tells the features apart.
std::optional<Sorting> SuggestSorting(const FeatureSet& set);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FLOOR_PLAN_FEATURES_H_
