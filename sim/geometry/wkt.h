#ifndef MILIEU_SIM_GEOMETRY_WKT_H_
#define MILIEU_SIM_GEOMETRY_WKT_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "sim/geometry/shape.h"

namespace milieu {

struct Wkt {
  Drawing polygons;  // Never empty.
  std::string srid;  // The number of a leading "SRID=4326;", or empty.
};

// Reads one or more POLYGONs, MULTIPOLYGONs or GEOMETRYCOLLECTIONs of them.
// Anything that would be left out is an INVALID_ARGUMENT that says why.
absl::StatusOr<Wkt> ReadWkt(std::string_view text);

// A point for a message, as in "(1 2.5)".
std::string InWords(const Point& point);

// An INVALID_ARGUMENT unless InRange(point).
absl::Status CheckInRange(const Point& point);

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_WKT_H_
