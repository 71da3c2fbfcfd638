#include "sim/geometry/projection.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/geometry/measure.h"

namespace milieu {
namespace {

// Returns a point's distances in metres from the earth's axis (x) and north of
// the equator's plane (y). `latitude` is in radians.
Point OnMeridian(double latitude) {
  constexpr double kEquatorialRadius = 6378137;
  constexpr double kEccentricitySquared = 6.69437999014e-3;
  const double sine = Sin(latitude);
  const double normal =
      kEquatorialRadius / std::sqrt(1 - kEccentricitySquared * sine * sine);
  return {normal * Cos(latitude), normal * (1 - kEccentricitySquared) * sine};
}

}  // namespace

Projection Projection::Scaled(double units_per_metre) {
  Projection projection;
  projection.units_per_metre_ = units_per_metre;
  return projection;
}

Projection Projection::TangentPlaneAt(const Point& origin) {
  Projection projection;
  projection.origin_ = origin;
  return projection;
}

Point Projection::ToMetres(const Point& point) const {
  if (!origin_ || !InRange(point)) return point / units_per_metre_;
  // Angles are clamped so that a point on the far side of the earth is not
  // projected onto the floor.
  const auto radians = [](double degrees) {
    return std::clamp(degrees, -90.0, 90.0) * kRadiansPerDegree;
  };
  const double turn = radians(point.x() - origin_->x());
  const double latitude = radians(origin_->y());
  const Point from = OnMeridian(latitude);
  const Point to = OnMeridian(radians(point.y()));
  return {to.x() * Sin(turn),
          (to.y() - from.y()) * Cos(latitude) -
              (to.x() * Cos(turn) - from.x()) * Sin(latitude)};
}

}  // namespace milieu
