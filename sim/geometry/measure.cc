#include "sim/geometry/measure.h"

namespace milieu {

double SignedAreaOf(const Ring& ring) {
  double twice_area = 0;
  // Measured from the first point, so that map coordinates do not cancel.
  for (size_t i = 2; i < ring.size(); ++i) {
    const Point a = ring[i - 1] - ring[0];
    const Point b = ring[i] - ring[0];
    twice_area += a.x() * b.y() - a.y() * b.x();
  }
  return twice_area / 2;
}

double AreaOf(const Shape& shape) {
  double area = 0;
  for (const Polygon& polygon : shape) {
    area += SignedAreaOf(polygon.outline);
    for (const Ring& hole : polygon.holes) area += SignedAreaOf(hole);
  }
  return area;
}

Eigen::AlignedBox2d BoundsOf(const Shape& shape) {
  Eigen::AlignedBox2d bounds;
  for (const Polygon& polygon : shape) {
    for (const Point& point : polygon.outline) bounds.extend(point);
  }
  return bounds;
}

size_t CountVertices(const Shape& shape) {
  size_t count = 0;
  for (const Polygon& polygon : shape) {
    count += polygon.outline.size();
    for (const Ring& hole : polygon.holes) count += hole.size();
  }
  return count;
}

}  // namespace milieu
