#include "sim/navigation/visibility_graph.h"

#include <algorithm>
#include <cmath>

#include "sim/base/maths.h"
#include "sim/base/work_monitor.h"

namespace milieu {

std::vector<Corner> FindCorners(const Region& floor,
                                const std::vector<Segment>& barriers) {
  std::vector<Corner> corners;
  for (const Region::Outline& outline : floor.outlines()) {
    const size_t count = outline.size();
    for (size_t i = 0; i < count; ++i) {
      const Vec2 in = Unit(outline[i] - outline[(i + count - 1) % count]);
      const Vec2 out = Unit(outline[(i + 1) % count] - outline[i]);
      // Rounding can make the tip of a very thin wall turn either way.
      if (Cross(in, out) < -1e-5F || Dot(in, out) < -0.9999F)
        corners.push_back({outline[i], in, out});
    }
  }
  for (const Segment& barrier : barriers) {
    const Vec2 along = Unit(barrier.b - barrier.a);
    corners.push_back({barrier.a, -along, along});
    corners.push_back({barrier.b, along, -along});
  }
  return corners;
}

bool VisibilityGraph::Node::IsTangentFrom(Vec2 p) const {
  const Vec2 offset = position - p;
  const float before = Cross(offset, in);
  const float after = Cross(offset, out);
  return (std::min(before, after) < kSlack &&
          std::max(before, after) > -kSlack) ||
         LengthSquared(offset) < Square(kNearby);
}

VisibilityGraph::VisibilityGraph(const Region& floor,
                                 const std::vector<Corner>& corners,
                                 const Walls& walls, float radius) {
  for (const Corner& corner : corners) AddCorner(corner, walls, radius);
  std::erase_if(
      nodes_, [&](const Node& node) { return !floor.Contains(node.position); });

  links_.resize(nodes_.size());
  const float clearance = radius - Walls::kTolerance / 2;
  for (uint32_t i = 0; i < nodes_.size(); ++i) {
    WorkMonitor::Poll();
    const Node& a = nodes_[i];
    for (uint32_t j = i + 1; j < nodes_.size(); ++j) {
      const Node& b = nodes_[j];
      if (a.IsTangentFrom(b.position) && b.IsTangentFrom(a.position) &&
          walls.CanWalk(a.position, b.position, clearance)) {
        const float length = Distance(a.position, b.position);
        links_[i].push_back({j, length});
        links_[j].push_back({i, length});
      }
    }
  }
}

// The disc's path around a corner is an arc, and the nodes are the vertices of
// a polygon drawn around that arc. A coarse polygon is enough in open space.
// Where it would come near another wall, a finer one keeps narrow gaps
// passable.
void VisibilityGraph::AddCorner(const Corner& corner, const Walls& walls,
                                float radius) {
  constexpr double kCoarseDegrees = 100;
  constexpr double kFineDegrees = 24;
  const double turn = std::abs(
      ToDegrees({Dot(corner.in, corner.out), Cross(corner.in, corner.out)}));
  const size_t first = nodes_.size();
  for (const double limit : {kCoarseDegrees, kFineDegrees}) {
    nodes_.resize(first);
    const int count = 1 + static_cast<int>(turn / limit);
    const Vec2 half_turn = FromDegrees(-turn / count / 2);
    const float distance = radius / half_turn.x;
    bool cramped = false;
    Vec2 direction = corner.in;
    for (int i = 0; i < count; ++i) {
      const Vec2 middle = Rotate(direction, half_turn);
      const Vec2 next = Rotate(middle, half_turn);
      const Vec2 position = corner.point + Left(middle) * distance;
      const float room = walls.Nearest(position, distance).distance;
      cramped = cramped || room < distance - Walls::kTolerance;
      if (room >= radius - Walls::kTolerance / 2)
        nodes_.push_back({position, direction, next});
      direction = next;
    }
    if (!cramped) return;
  }
}

}  // namespace milieu
