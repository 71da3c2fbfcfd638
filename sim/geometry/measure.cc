#include "sim/geometry/measure.h"

namespace milieu {

bool InRange(const Point& point) {
  return (point.array().abs() <= kMaxCoordinate).all();
}

double SignedAreaOf(const Ring& ring) {
  double twice_area = 0;
  // Points are taken relative to the first one, so that large map coordinates
  // lose no precision.
  for (size_t i = 2; i < ring.size(); ++i) {
    const Point a = ring[i - 1] - ring[0];
    const Point b = ring[i] - ring[0];
    twice_area += a.x() * b.y() - a.y() * b.x();
  }
  return twice_area / 2;
}

double AreaOf(const Shape& shape) {
  double area = 0;
  ForEachRing(shape, [&](const Ring& ring) { area += SignedAreaOf(ring); });
  return area;
}

double PerimeterOf(const Shape& shape) {
  double length = 0;
  ForEachRing(shape, [&](const Ring& ring) {
    for (size_t i = 0; i < ring.size(); ++i)
      length += (ring[(i + 1) % ring.size()] - ring[i]).norm();
  });
  return length;
}

double ThicknessOf(const Shape& shape) {
  return 2 * AreaOf(shape) / PerimeterOf(shape);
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
  ForEachRing(shape, [&](const Ring& ring) { count += ring.size(); });
  return count;
}

}  // namespace milieu
