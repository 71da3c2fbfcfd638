#ifndef MILIEU_SIM_GEOMETRY_MEASURE_H_
#define MILIEU_SIM_GEOMETRY_MEASURE_H_

#include <Eigen/Geometry>
#include <cstddef>

#include "sim/geometry/shape.h"

namespace milieu {

// The largest absolute value of a coordinate. No map needs more, even in
// millimetres, and products of coordinates stay far from overflow.
inline constexpr double kMaxCoordinate = 1e10;

// Returns whether both coordinates are finite and within +/-kMaxCoordinate.
bool InRange(const Point& point);

// Returns the area of `ring` in square metres: positive if the ring runs
// anticlockwise, and negative otherwise.
double SignedAreaOf(const Ring& ring);

// Returns the area of `shape` in square metres, excluding its holes.
double AreaOf(const Shape& shape);

// Returns the total length of the outlines and holes of `shape`, in metres.
double PerimeterOf(const Shape& shape);

// Returns the mean width of a long, thin shape in metres, as 2 * area /
// perimeter. `shape` must not be empty.
double ThicknessOf(const Shape& shape);

// Returns the bounding box of `shape`.
Eigen::AlignedBox2d BoundsOf(const Shape& shape);

// Returns the number of points in the outlines and holes of `shape`.
size_t CountVertices(const Shape& shape);

// Calls visit(ring) for each outline and hole of `shape`, which may be const.
void ForEachRing(auto& shape, auto visit) {
  for (auto& polygon : shape) {
    visit(polygon.outline);
    for (auto& hole : polygon.holes) visit(hole);
  }
}

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_MEASURE_H_
