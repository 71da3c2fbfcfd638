#ifndef MILIEU_SIM_NAVIGATION_ENTRY_NODE_FINDER_H_
#define MILIEU_SIM_NAVIGATION_ENTRY_NODE_FINDER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "sim/base/vec2.h"
#include "sim/navigation/visibility_graph.h"
#include "sim/space/runs.h"
#include "sim/space/walls.h"

namespace milieu {

// Finds the node at which a disc should enter a visibility graph on its way to
// a goal. A few nearby walls hide most nodes, so each wall found to block one
// node is used to discard all of the nodes behind it, with SIMD.
class EntryNodeFinder {
 public:
  // `onward` is the path length from each node to the goal, or infinity if
  // there is no path.
  EntryNodeFinder(std::span<const VisibilityGraph::Node> nodes,
                  std::span<const float> onward);

  // Returns the node with the shortest total path from `from` to the goal,
  // among those that a disc of radius `clearance` can walk straight to. Ties go
  // to the lowest index. Only nodes whose IsTangentFrom(from) equals `tangent`
  // are considered. Thread-safe.
  std::optional<uint32_t> Best(Vec2 from, float clearance, bool tangent,
                               const Walls& walls) const;

 private:
  // The number of nodes that have a path to the goal, and their data.
  size_t size_ = 0;
  Columns columns_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_ENTRY_NODE_FINDER_H_
