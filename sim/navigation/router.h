#ifndef MILIEU_SIM_NAVIGATION_ROUTER_H_
#define MILIEU_SIM_NAVIGATION_ROUTER_H_

#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "sim/base/vec2.h"
#include "sim/navigation/entry_node_finder.h"
#include "sim/navigation/target.h"
#include "sim/navigation/visibility_graph.h"
#include "sim/space/region.h"
#include "sim/space/walls.h"

namespace milieu {

// The points to walk through, the last first, so that back() is the next.
using Path = absl::InlinedVector<Vec2, 2>;

// Finds shortest paths for discs. Thread-safe. It keeps what it has worked out,
// which saves time and never changes an answer.
class PathPlanner {
 public:
  // `floor` and `walls` must outlive the router.
  PathPlanner(const Region& floor, std::vector<Corner> corners,
              const Walls& walls)
      : floor_(floor), corners_(std::move(corners)), walls_(walls) {}

  // Fills in `path` and returns its length, or clears it and returns nothing.
  std::optional<float> Plan(Vec2 from, const Target& target, float radius,
                            Path& path) const;

  bool Reachable(Vec2 from, const Target& target, float radius) const {
    Path path;
    return Plan(from, target, radius, path).has_value();
  }

  size_t corners() const { return corners_.size(); }

  // Radii that round up to the same 2 cm share a roadmap.
  static int SizeClass(float radius);

 private:
  // The way from one node to a popular area.
  struct NextHop {
    uint32_t next = 0;  // The node itself if the area is in straight reach.
    Vec2 end;
  };
  struct Field {
    std::vector<NextHop> next_hops;
    EntryNodeFinder entry_nodes;
  };

  const VisibilityGraph& GraphFor(int size_class) const;
  const Field& FieldFor(int size_class, const Target& target) const;
  Field BuildField(const VisibilityGraph& map, const Target& target,
                   float radius) const;
  bool FollowField(Vec2 from, const Target& target, float radius,
                   Path& path) const;
  bool Search(Vec2 from, const Target& target, float radius, Path& path) const;

  const Region& floor_;
  std::vector<Corner> corners_;
  const Walls& walls_;
  mutable std::recursive_mutex mutex_;
  mutable std::map<int, VisibilityGraph> graphs_;
  mutable std::map<std::pair<int, const Region*>, Field> fields_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_ROUTER_H_
