#ifndef MILIEU_SIM_GEOMETRY_MEASURE_H_
#define MILIEU_SIM_GEOMETRY_MEASURE_H_

#include <Eigen/Geometry>
#include <cstddef>

#include "sim/geometry/shape.h"

namespace milieu {

// The greatest size of a coordinate, in metres. No map needs more, and products
// of coordinates stay far from overflow.
inline constexpr double kMaxCoordinate = 1e9;

// In square metres; positive if `ring` runs anticlockwise.
double SignedAreaOf(const Ring& ring);

// In square metres, without the holes.
double AreaOf(const Shape& shape);

Eigen::AlignedBox2d BoundsOf(const Shape& shape);

size_t CountVertices(const Shape& shape);

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_MEASURE_H_
