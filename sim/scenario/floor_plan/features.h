#ifndef MILIEU_SIM_SCENARIO_FLOOR_PLAN_FEATURES_H_
#define MILIEU_SIM_SCENARIO_FLOOR_PLAN_FEATURES_H_

#include <optional>
#include <string>

#include "milieu/v1/scenario.pb.h"
#include "sim/geometry/shape.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/parse/geojson.h"

namespace milieu {

// The polygons of a floor plan, grouped by role.
struct Layers {
  Drawing walkable;
  Drawing obstacles;
  // Doorways, added to the floor after obstacles are cut out.
  Drawing openings;
};

// Assigns each feature of `set` to a layer, as the scenario's `floor.features`
// (`settings`) specifies. Returns nullopt if it reports an error.
std::optional<Layers> ClassifyFeatures(const FeatureSet& set,
                                       const v1::Floor::Features& settings,
                                       Faults& faults);

// A suggested `floor.features` setting for a floor plan that has none.
struct ClassificationAdvice {
  // A message that names a property and its values, and gives an example
  // setting.
  std::string advice;
  // Whether the plan seems to hold different kinds of things, such as rooms and
  // walls, and not just areas with different names.
  bool needed = false;
};

// Picks the property that best tells the features apart, and suggests a
// `floor.features` setting for it. Returns nullopt if no property does.
std::optional<ClassificationAdvice> SuggestClassification(
    const FeatureSet& set);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FLOOR_PLAN_FEATURES_H_
