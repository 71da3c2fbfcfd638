#ifndef MILIEU_SIM_GEOMETRY_PROJECTION_H_
#define MILIEU_SIM_GEOMETRY_PROJECTION_H_

#include <optional>

#include "sim/geometry/shape.h"

namespace milieu {

// Turns the coordinates of a drawing into metres, with the same bits on every
// machine. By default they are metres already.
class Projection {
 public:
  static Projection Scaled(double units_per_metre);
  // From longitude and latitude on WGS 84 to east and north on the plane that
  // touches the earth at `origin`. Lengths within 5 km of it are true to 1 ppm.
  static Projection About(const Point& origin);

  Point ToMetres(const Point& point) const;

  bool is_identity() const { return units_per_metre_ == 1 && !origin_; }
  const std::optional<Point>& origin() const { return origin_; }

 private:
  double units_per_metre_ = 1;
  std::optional<Point> origin_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_PROJECTION_H_
