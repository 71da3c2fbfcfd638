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

// One GeoJSON feature: its geometry and its properties.
struct Feature {
  Drawing polygons;
  // Whether the geometry includes lines or points, which have no area.
  bool has_lines = false;
  // The properties with scalar values, as they are spelt in the text.
  std::map<std::string, std::string> properties;
};

// The parsed content of an area in GeoJSON or WKT. A bare geometry counts as
// one feature.
struct FeatureSet {
  std::vector<Feature> features;
  std::string crs;  // The name of the coordinate system, or empty.
};

// Reads a GeoJSON geometry, Feature or FeatureCollection. Features without a
// geometry are left out.
absl::StatusOr<FeatureSet> ReadGeoJson(std::string_view text);

// Returns whether `node` is a map with a "type", which is how GeoJSON appears
// when a scenario embeds it without quotes.
bool IsGeoJson(const Node& node);

// Serializes `node` to text that ReadGeoJson() accepts.
std::string ToGeoJsonText(const Node& node);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_PARSE_GEOJSON_H_
