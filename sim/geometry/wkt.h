#ifndef MILIEU_SIM_GEOMETRY_WKT_H_
#define MILIEU_SIM_GEOMETRY_WKT_H_

#include <cstddef>
#include <string_view>

#include "absl/status/statusor.h"
#include "sim/geometry/shape.h"

namespace milieu {

// An area as read from text.
struct ParsedArea {
  Shape shape;  // Never empty.
  // Square metres by which the text's polygons overlapped before they were
  // merged. Their author may have meant some as obstacles.
  double overlap = 0;
};

// Reads one POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION of them, wound either
// way. Anything that would be left out is an INVALID_ARGUMENT that says why.
absl::StatusOr<ParsedArea> ReadWkt(std::string_view text, size_t max_vertices);

// Tells an attempt at WKT from a name, where a field takes either.
bool LooksLikeWkt(std::string_view text);

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_WKT_H_
