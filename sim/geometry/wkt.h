#ifndef MILIEU_SIM_GEOMETRY_WKT_H_
#define MILIEU_SIM_GEOMETRY_WKT_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "sim/geometry/shape.h"

namespace milieu {

// The content of a text in WKT (well-known text, the OGC's geometry format).
struct Wkt {
  Drawing polygons;  // Never empty.
  // The coordinate system's number from a leading "SRID=4326;", or empty.
  std::string srid;
};

// Parses one or more POLYGONs, MULTIPOLYGONs or GEOMETRYCOLLECTIONs of them.
// Any other content gives an INVALID_ARGUMENT that says why, so nothing is
// dropped silently.
absl::StatusOr<Wkt> ReadWkt(std::string_view text);

// Formats a point for a message, as in "(1 2.5)".
std::string FormatPoint(const Point& point);

// Returns INVALID_ARGUMENT unless both coordinates are finite and within
// +/-kMaxCoordinate.
absl::Status CheckInRange(const Point& point);

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_WKT_H_
