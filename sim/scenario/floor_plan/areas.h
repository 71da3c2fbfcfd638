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

// Returns whether `text` is meant as WKT or GeoJSON, valid or not. It is for
// fields that take either an area or a place's id.
bool LooksLikeArea(std::string_view text);

// Reads a scenario field that holds WKT or GeoJSON, and reports faults under
// that field's path. A method that returns nullopt has reported the reason.
class AreaField {
 public:
  AreaField(std::string path, Faults& faults)
      : path_(std::move(path)), faults_(faults) {}

  // Parses `text` as WKT or GeoJSON.
  std::optional<FeatureSet> Parse(std::string_view text) const;
  // Returns the polygons of all features. Fails if `set` has points or lines.
  std::optional<Drawing> PolygonsOf(const FeatureSet& set) const;
  // Repairs each polygon into a valid shape in metres. The result has at least
  // one shape unless `drawing` is empty.
  std::optional<std::vector<Shape>> PiecesOf(
      const Drawing& drawing, const Projection& projection) const;
  // Runs Parse(), PolygonsOf() and PiecesOf() in turn.
  std::optional<std::vector<Shape>> Read(std::string_view text,
                                         const Projection& projection) const;

  // Reports an error and returns false if `vertices` exceeds kMaxVertices.
  bool CheckVertices(size_t vertices) const;

  // Returns the value of `result`, or reports its error under this field.
  template <typename Value>
  std::optional<Value> Take(absl::StatusOr<Value> result) const {
    if (result.ok()) return *std::move(result);
    return Fail(std::string(result.status().message()));
  }
  // Reports an error under this field, and returns nullopt.
  std::nullopt_t Fail(std::string message) const;
  // Reports a warning under this field.
  void Warn(std::string message) const;

 private:
  std::string path_;
  Faults& faults_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FLOOR_PLAN_AREAS_H_
