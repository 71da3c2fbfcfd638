#ifndef MILIEU_SIM_NAVIGATION_PATH_PLANNER_H_
#define MILIEU_SIM_NAVIGATION_PATH_PLANNER_H_

#include <cstdint>
#include <map>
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

// The waypoints of a path in reverse order: back() is the next one, and front()
// is the end.
using Path = absl::InlinedVector<Vec2, 2>;

// Finds shortest paths for discs. Thread-safe. It caches visibility graphs and
// distance fields, which never changes a result.
class PathPlanner {
 public:
  // `floor` and `walls` must outlive the planner.
  PathPlanner(const Region& floor, std::vector<Corner> corners,
              const Walls& walls)
      : floor_(floor), corners_(std::move(corners)), walls_(walls) {}

  // Plans a path for a disc of `radius` at `from`. Fills in `path` and returns
  // its length in metres. If there is no path, clears `path` and returns
  // nothing.
  std::optional<float> Plan(Vec2 from, const Target& target, float radius,
                            Path& path) const;

  bool Reachable(Vec2 from, const Target& target, float radius) const {
    Path path;
    return Plan(from, target, radius, path).has_value();
  }

  // The number of corners that paths can bend around.
  size_t corners() const { return corners_.size(); }

  // The radius in units of 2 cm, rounded up. Discs of one size class share a
  // visibility graph.
  static int SizeClass(float radius);

 private:
  // One node's step on the shortest path to a popular area.
  struct NextHop {
    // The next node, or this node itself if it has a straight line to the area.
    uint32_t next = 0;
    // The point at which the path reaches the area.
    Vec2 end;
  };
  // The shortest paths from every node of a graph to one popular area.
  struct DistanceField {
    std::vector<NextHop> next_hops;
    EntryNodeFinder entry_nodes;
  };

  // These two return a cached graph or field, and build it on first use.
  const VisibilityGraph& GraphFor(int size_class) const;
  const DistanceField& FieldFor(int size_class, const Target& target) const;

  DistanceField BuildField(const VisibilityGraph& graph, const Target& target,
                           float radius) const;
  // Fills in `path` from the target's distance field. Returns false if there is
  // no path.
  bool FollowField(Vec2 from, const Target& target, float radius,
                   Path& path) const;
  // Fills in `path` by an A* search. Returns false if there is no path.
  bool Search(Vec2 from, const Target& target, float radius, Path& path) const;

  const Region& floor_;
  std::vector<Corner> corners_;
  const Walls& walls_;
  mutable std::recursive_mutex mutex_;
  mutable std::map<int, VisibilityGraph> graphs_;
  mutable std::map<std::pair<int, const Region*>, DistanceField> fields_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_PATH_PLANNER_H_
