#include "sim/navigation/entry_node_finder.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/navigation/entry_node_finder.cc"
#include "hwy/foreach_target.h"
// The per-target headers must follow foreach_target.h.
#include "hwy/highway.h"
#include "sim/space/lanes-inl.h"

#ifndef MILIEU_SIM_NAVIGATION_ENTRY_NODE_COLUMNS_
#define MILIEU_SIM_NAVIGATION_ENTRY_NODE_COLUMNS_
namespace milieu {
namespace {

// The columns of the table of nodes. kNode is the node's index, which a float
// holds exactly, and kCost is its distance to the goal. The table of candidates
// has only the first four columns, and its kCost includes the distance to the
// node.
enum Column : uint8_t { kX, kY, kCost, kNode, kInX, kInY, kOutX, kOutY, kAll };

}  // namespace
}  // namespace milieu
#endif

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {
namespace {

// The nodes that have not been ruled out yet, in order of index.
class Candidates {
 public:
  HWY_INLINE explicit Candidates(Columns& columns) : columns_(columns) {}

  HWY_INLINE void Restart() {
    size_ = 0;
    least_ = All(kInfinity);
  }

  // Appends the lanes in `kept`. May overwrite up to one vector beyond them.
  HWY_INLINE void Keep(Mask kept, Vecs position, Floats cost, Floats node) {
    const FloatTag tag;
    hn::StoreU(hn::Compress(position.x, kept), tag, columns_[kX] + size_);
    hn::StoreU(hn::Compress(position.y, kept), tag, columns_[kY] + size_);
    hn::StoreU(hn::Compress(cost, kept), tag, columns_[kCost] + size_);
    hn::StoreU(hn::Compress(node, kept), tag, columns_[kNode] + size_);
    size_ += hn::CountTrue(tag, kept);
    least_ = hn::Min(least_, hn::IfThenElse(kept, cost, All(kInfinity)));
  }

  HWY_INLINE size_t size() const { return size_; }

  HWY_INLINE size_t Cheapest() const {
    const FloatTag tag;
    const Floats least = hn::MinOfLanes(tag, least_);
    for (size_t at = 0;; at += kLanes) {
      const Mask found = Read(columns_[kCost] + at) == least;
      if (Any(found)) return at + hn::FindKnownFirstTrue(tag, found);
    }
  }

  // Removes `node`, and every node that `wall` hides from `from`. The
  // arithmetic matches Segment::Crosses().
  HWY_INLINE void RuleOut(float node, Vec2 from, const Segment& wall) {
    const Vecs origin = Everywhere(from);
    const Vecs to_a = Everywhere(wall.a - from);
    const Vecs to_b = Everywhere(wall.b - from);
    const Vecs along = Everywhere(wall.b - wall.a);
    const Mask on_left = All(wall.LeftOf(from) ? 1 : 0) > All(0);
    const size_t before = size_;
    Restart();
    for (size_t at = 0; at < before; at += kLanes) {
      const Vecs position = Read(columns_[kX] + at, columns_[kY] + at);
      const Floats number = Read(columns_[kNode] + at);
      const Vecs offset = position - origin;
      const Mask hidden = hn::And(
          hn::Xor(Cross(offset, to_a) > All(0), Cross(offset, to_b) > All(0)),
          hn::Xor(on_left,
                  Cross(along, position - Everywhere(wall.a)) > All(0)));
      Keep(hn::AndNot(hn::Or(hidden, number == All(node)),
                      hn::FirstN(FloatTag(), std::min(kLanes, before - at))),
           position, Read(columns_[kCost] + at), number);
    }
  }

 private:
  Columns& columns_;
  size_t size_ = 0;
  Floats least_ = All(kInfinity);
};

// The SIMD form of VisibilityGraph::Node::IsTangentFrom().
HWY_INLINE Mask IsTangentFrom(const Columns& nodes, size_t at, Vecs offset) {
  const Floats before = Cross(offset, Read(nodes[kInX] + at, nodes[kInY] + at));
  const Floats after =
      Cross(offset, Read(nodes[kOutX] + at, nodes[kOutY] + at));
  return hn::Or(
      hn::And(hn::Min(before, after) < All(VisibilityGraph::Node::kSlack),
              hn::Max(before, after) > All(-VisibilityGraph::Node::kSlack)),
      Dot(offset, offset) < Sq(All(VisibilityGraph::Node::kNearby)));
}

HWY_FLATTEN int64_t FindBest(const Columns& nodes, size_t size, Vec2 from,
                             float clearance, bool tangent,
                             const Walls& walls) {
  thread_local Columns scratch;
  Columns& columns = scratch;
  columns.Resize(kNode + 1, size);
  Candidates candidates(columns);
  for (size_t at = 0; at < size; at += kLanes) {
    const Vecs position = Read(nodes[kX] + at, nodes[kY] + at);
    const Vecs offset = position - Everywhere(from);
    const Mask is_tangent = IsTangentFrom(nodes, at, offset);
    candidates.Keep(
        hn::And(tangent ? is_tangent : hn::Not(is_tangent),
                hn::FirstN(FloatTag(), std::min(kLanes, size - at))),
        position, Length(offset) + Read(nodes[kCost] + at),
        Read(nodes[kNode] + at));
  }
  while (candidates.size() > 0) {
    const size_t best = candidates.Cheapest();
    const float node = columns[kNode][best];
    const uint32_t wall = walls.FindObstacle(
        from, {columns[kX][best], columns[kY][best]}, clearance);
    if (wall == Walls::kNone) return static_cast<int64_t>(node);
    candidates.RuleOut(node, from, walls.segment(wall));
  }
  return -1;
}

}  // namespace
}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace milieu {

HWY_EXPORT(FindBest);

EntryNodeFinder::EntryNodeFinder(std::span<const VisibilityGraph::Node> nodes,
                                 std::span<const float> onward) {
  columns_.Resize(kAll, nodes.size());
  for (size_t i = 0; i < nodes.size(); ++i) {
    if (onward[i] == kInfinity) continue;
    const VisibilityGraph::Node& node = nodes[i];
    columns_[kX][size_] = node.position.x;
    columns_[kY][size_] = node.position.y;
    columns_[kCost][size_] = onward[i];
    columns_[kNode][size_] = static_cast<float>(i);
    columns_[kInX][size_] = node.in.x;
    columns_[kInY][size_] = node.in.y;
    columns_[kOutX][size_] = node.out.x;
    columns_[kOutY][size_] = node.out.y;
    ++size_;
  }
}

std::optional<uint32_t> EntryNodeFinder::Best(Vec2 from, float clearance,
                                              bool tangent,
                                              const Walls& walls) const {
  const int64_t node = HWY_DYNAMIC_DISPATCH(FindBest)(
      columns_, size_, from, clearance, tangent, walls);
  if (node < 0) return std::nullopt;
  return static_cast<uint32_t>(node);
}

}  // namespace milieu
#endif
