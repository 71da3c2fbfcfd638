#ifndef MILIEU_SIM_GEOMETRY_PROJECTION_H_
#define MILIEU_SIM_GEOMETRY_PROJECTION_H_

#include <optional>

#include "sim/geometry/shape.h"

namespace milieu {

// Converts the coordinates of a drawing to metres, with bit-identical results
// on every machine. A default-constructed projection is the identity.
class Projection {
 public:
  // Returns a projection that divides coordinates by `units_per_metre`.
  static Projection Scaled(double units_per_metre);
  // Returns a projection from WGS 84 longitude and latitude, in degrees, to
  // metres east and north on the earth's tangent plane at `origin`. Lengths
  // within 5 km of the origin are accurate to 1 ppm.
  static Projection TangentPlaneAt(const Point& origin);

  Point ToMetres(const Point& point) const;

  bool is_identity() const { return units_per_metre_ == 1 && !origin_; }
  // The longitude and latitude of the tangent point, if the input is in
  // degrees.
  const std::optional<Point>& origin() const { return origin_; }

 private:
  double units_per_metre_ = 1;
  std::optional<Point> origin_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_PROJECTION_H_
