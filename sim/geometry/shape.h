#ifndef MILIEU_SIM_GEOMETRY_SHAPE_H_
#define MILIEU_SIM_GEOMETRY_SHAPE_H_

#include <Eigen/Core>
#include <vector>

namespace milieu {

// A point in a scenario's own coordinates, in metres. Map coordinates run to
// millions, which needs doubles.
using Point = Eigen::Vector2d;

// A closed line whose last point does not repeat the first.
using Ring = std::vector<Point>;

// A connected area. The inside lies to the left of every edge.
struct Polygon {
  Ring outline;             // Anticlockwise.
  std::vector<Ring> holes;  // Clockwise.
};

// Valid polygons that do not overlap, in a canonical order. The same area gives
// the same shape, whatever the direction and starting point of its input rings.
using Shape = std::vector<Polygon>;

// Polygons as the user wrote them, in the original order and unit. They may be
// wound either way, be invalid and overlap.
using Drawing = std::vector<Polygon>;

}  // namespace milieu

#endif  // MILIEU_SIM_GEOMETRY_SHAPE_H_
