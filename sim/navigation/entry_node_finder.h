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

// Finds the best of a roadmap's nodes that a disc can walk straight to. Most
// are hidden by a few walls nearby, so each wall that is found in the way rules
// out all the nodes behind it, on the vector path.
class EntryNodeFinder {
 public:
  // `onward` is the distance from each node to the goal; infinite for none.
  EntryNodeFinder(std::span<const VisibilityGraph::Node> nodes,
                  std::span<const float> onward);

  // The node of least distance plus onward distance, and of those the first.
  // Only nodes for which Grazed(from) equals `grazed` count. Thread-safe.
  std::optional<uint32_t> Best(Vec2 from, float clearance, bool grazed,
                               const Walls& walls) const;

 private:
  size_t size_ = 0;
  Columns columns_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_ENTRY_NODE_FINDER_H_
