#include "sim/navigation/target.h"

#include <algorithm>
#include <utility>

#include "absl/container/inlined_vector.h"

namespace milieu {
namespace {

std::optional<Vec2> ApproachPoint(Vec2 from, Vec2 point, float radius,
                                  const Walls& walls) {
  const std::optional<Vec2> spot = walls.PushClearOfWalls(point, radius);
  if (spot && walls.CanWalk(from, *spot, radius - Walls::kTolerance))
    return spot;
  return std::nullopt;
}

// The point of `edge` nearest to `from`, moved a little into the area.
Vec2 EntryPoint(const Segment& edge, Vec2 from) {
  constexpr float kDepth = 0.05F;  // m
  const Vec2 along = Unit(edge.b - edge.a);
  const Vec2 inset = along * std::min(kDepth, Distance(edge.a, edge.b) / 2);
  return Segment{edge.a + inset, edge.b - inset}.Nearest(from) +
         Left(along) * kDepth;
}

}  // namespace

std::optional<Vec2> Target::Approach(Vec2 from, float radius,
                                     const Walls& walls) const {
  if (area_ == nullptr) return ApproachPoint(from, point_, radius, walls);
  if (area_->Contains(from)) return from;

  // If this many of the nearest edges are hidden, the best way in is around a
  // corner.
  constexpr size_t kEdgesTried = 6;
  absl::InlinedVector<std::pair<float, uint32_t>, 16> edges;
  for (uint32_t i = 0; i < area_->edges().size(); ++i) {
    edges.emplace_back(area_->edges()[i].DistanceSquared(from), i);
  }
  const size_t tried = std::min(kEdgesTried, edges.size());
  std::partial_sort(edges.begin(), edges.begin() + tried, edges.end());
  for (size_t i = 0; i < tried; ++i) {
    const Segment& edge = area_->edges()[edges[i].second];
    Vec2 entry = EntryPoint(edge, from);
    if (!area_->Contains(entry)) entry = edge.Nearest(from);
    if (const auto spot = ApproachPoint(from, entry, radius, walls))
      return spot;
  }
  return std::nullopt;
}

}  // namespace milieu
