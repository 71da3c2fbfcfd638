#ifndef MILIEU_SIM_GEOMETRY_MEASURE_H_
#define MILIEU_SIM_GEOMETRY_MEASURE_H_

#include <Eigen/Geometry>
#include <cstddef>

#include "sim/geometry/shape.h"

namespace milieu {

// The greatest size of a coordinate. No map needs more, even in millimetres,
// and products of coordinates stay far from overflow.
inline constexpr double kMaxCoordinate = 1e10;

// Whether both coordinates are finite and within that size.
bool InRange(const Point& point);

// In square metres; positive if `ring` runs anticlockwise.
double SignedAreaOf(const Ring& ring);

// In square metres, without the holes.
double AreaOf(const Shape& shape);

// Of all rings, in metres.
double PerimeterOf(const Shape& shape);

// How wide a long, thin shape is on average, in metres. It must not be empty.
double ThicknessOf(const Shape& shape);

Eigen::AlignedBox2d BoundsOf(const Shape& shape);

size_t CountVertices(const Shape& shape);

// Calls `visit` with each outline and hole of `shape`, which may be constant.
void ForEachRing(auto& shape, auto visit) {
  for (auto& polygon : shape) {
    visit(polygon.outline);
    for (auto& hole : polygon.holes) visit(hole);
  }
}

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_MEASURE_H_
