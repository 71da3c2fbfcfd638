#ifndef MILIEU_SIM_SCENARIO_PARSE_GEOJSON_H_
#define MILIEU_SIM_SCENARIO_PARSE_GEOJSON_H_

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "sim/geometry/shape.h"
#include "sim/scenario/parse/document.h"

namespace milieu {

struct Feature {
  Drawing polygons;
  bool has_lines = false;  // Or points: things without an area.
  // Those that are single values, as they are spelt.
  std::map<std::string, std::string> properties;
};

// The content of a text that holds an area. A bare geometry is one feature.
struct FeatureSet {
  std::vector<Feature> features;
  std::string crs;  // The name of its coordinate system, if it gives one.
};

// Reads a GeoJSON geometry, Feature or FeatureCollection. Features without a
// geometry are left out.
absl::StatusOr<FeatureSet> ReadGeoJson(std::string_view text);

// Whether `node` is GeoJSON that stands in a scenario without quotes.
bool IsGeoJson(const Node& node);

// Text that ReadGeoJson() reads as `node`.
std::string ToGeoJsonText(const Node& node);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_PARSE_GEOJSON_H_
