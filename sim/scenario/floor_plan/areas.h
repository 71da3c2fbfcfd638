#ifndef MILIEU_SIM_SCENARIO_FLOOR_PLAN_AREAS_H_
#define MILIEU_SIM_SCENARIO_FLOOR_PLAN_AREAS_H_

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "sim/geometry/projection.h"
#include "sim/geometry/shape.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/parse/geojson.h"

namespace milieu {

// Tells an attempt at an area from a name, where a field takes either.
bool LooksLikeArea(std::string_view text);

// A field that holds WKT or GeoJSON. A method that returns nothing has reported
// why.
class AreaField {
 public:
  AreaField(std::string path, Faults& faults)
      : path_(std::move(path)), faults_(faults) {}

  std::optional<FeatureSet> Parse(std::string_view text) const;
  // The polygons of all of `set`, which must hold nothing else.
  std::optional<Drawing> PolygonsOf(const FeatureSet& set) const;
  // A valid shape in metres for each polygon; at least one unless `drawing` is
  // empty.
  std::optional<std::vector<Shape>> PiecesOf(
      const Drawing& drawing, const Projection& projection) const;
  // The three in one.
  std::optional<std::vector<Shape>> Read(std::string_view text,
                                         const Projection& projection) const;

  bool CheckVertices(size_t vertices) const;

  template <typename Value>
  std::optional<Value> Take(absl::StatusOr<Value> result) const {
    if (result.ok()) return *std::move(result);
    return Fail(std::string(result.status().message()));
  }
  std::nullopt_t Fail(std::string message) const;
  void Warn(std::string message) const;

 private:
  std::string path_;
  Faults& faults_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FLOOR_PLAN_AREAS_H_
