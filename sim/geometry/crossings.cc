#include "sim/geometry/crossings.h"

#include <algorithm>
#include <cstdint>

#include "sim/geometry/measure.h"

namespace milieu {
namespace {

constexpr int64_t kMaxCrossings = 100'000;
// The most pairs of edges whose bounding boxes may overlap. An overlay has to
// test each such pair.
constexpr int64_t kMaxNearPairs = 20'000'000;

// Whether `p` and `q` lie on opposite sides of the line through `a` and `b`.
bool Separates(const Point& a, const Point& b, const Point& p, const Point& q) {
  const Point normal(a.y() - b.y(), b.x() - a.x());
  return normal.dot(p - a) * normal.dot(q - a) < 0;
}

}  // namespace

void CrossingCounter::Add(const Shape& shape,
                          const Eigen::AlignedBox2d& window) {
  ForEachRing(shape, [&](const Ring& ring) { AddRing(ring, window); });
}

void CrossingCounter::AddRing(const Ring& ring,
                              const Eigen::AlignedBox2d& window) {
  if (ring.empty()) return;
  Point from = ring.back();
  for (const Point& to : ring) {
    const Eigen::AlignedBox2d box(from.cwiseMin(to), from.cwiseMax(to));
    if (box.intersects(window)) edges_.push_back({from, to, box});
    from = to;
  }
}

bool CrossingCounter::TooTangled() {
  // Sweeps along the axis on which edges overlap least.
  Eigen::AlignedBox2d bounds;
  Point covered = Point::Zero();
  for (const Edge& edge : edges_) {
    bounds.extend(edge.box);
    covered += edge.box.sizes();
  }
  const Point size = bounds.sizes();
  const int axis = covered.x() * size.y() <= covered.y() * size.x() ? 0 : 1;
  std::ranges::sort(edges_, {},
                    [axis](const Edge& edge) { return edge.box.min()[axis]; });
  int64_t crossings = 0;
  int64_t near_pairs = 0;
  for (auto a = edges_.begin(); a != edges_.end(); ++a) {
    for (auto b = a + 1;
         b != edges_.end() && b->box.min()[axis] <= a->box.max()[axis]; ++b) {
      if (!a->box.intersects(b->box)) continue;
      ++near_pairs;
      if (Separates(a->from, a->to, b->from, b->to) &&
          Separates(b->from, b->to, a->from, a->to)) {
        ++crossings;
      }
    }
    if (crossings > kMaxCrossings || near_pairs > kMaxNearPairs) return true;
  }
  return false;
}

absl::Status CheckTangles(const Drawing& drawing) {
  CrossingCounter counter;
  const Point far = Point::Constant(kMaxCoordinate);
  counter.Add(drawing, {-far, far});
  return counter.TooTangled() ? TooTangledError() : absl::OkStatus();
}

absl::Status TooTangledError() {
  return absl::InvalidArgumentError(
      "the area's edges are too tangled; simplify it");
}

}  // namespace milieu
