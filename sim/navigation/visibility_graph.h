#ifndef MILIEU_SIM_NAVIGATION_VISIBILITY_GRAPH_H_
#define MILIEU_SIM_NAVIGATION_VISIBILITY_GRAPH_H_

#include <cstdint>
#include <span>
#include <vector>

#include "sim/base/vec2.h"
#include "sim/space/region.h"
#include "sim/space/walls.h"

namespace milieu {

// A wall corner that juts into the floor. `in` and `out` are the unit
// directions of the edges that end and start at `point`.
struct Corner {
  Vec2 point;
  Vec2 in;
  Vec2 out;
};

// Returns the corners that jut into `floor`, and both ends of each barrier.
std::vector<Corner> FindCorners(const Region& floor,
                                const std::vector<Segment>& barriers);

// A reduced visibility graph for discs of one radius. Its nodes are the points
// at which shortest paths bend, and its links are the straight lines between
// them that the disc can walk. Its size depends on the number of corners, and
// not on the floor's extent or its narrowest gap.
class VisibilityGraph {
 public:
  // A point beside a corner that juts into the floor.
  struct Node {
    // Tolerances of IsTangentFrom(), in metres. Lines are only nearly tangent
    // next to small steps in a wall, and for bodies a little thinner than the
    // graph's disc. Every line from nearer than kNearby counts as tangent.
    static constexpr float kNearby = 1;
    // A line counts as tangent if it misses being so by less than this.
    static constexpr float kSlack = 0.04F;

    Vec2 position;
    // The unit directions in which a path around the corner arrives and leaves.
    Vec2 in;
    Vec2 out;

    // Whether the line from `p` to this node is tangent to the corner. Shortest
    // paths reach the node only along such lines.
    bool IsTangentFrom(Vec2 p) const;
  };

  // A walkable straight line to `node`, with its length in metres.
  struct Link {
    uint32_t node;
    float length;
  };

  // Builds the graph for discs of `radius`, in time that is quadratic in the
  // number of corners.
  VisibilityGraph(const Region& floor, const std::vector<Corner>& corners,
                  const Walls& walls, float radius);

  const std::vector<Node>& nodes() const { return nodes_; }
  std::span<const Link> LinksOf(uint32_t node) const { return links_[node]; }

 private:
  // Adds the nodes by which the disc goes around `corner`.
  void AddCorner(const Corner& corner, const Walls& walls, float radius);

  std::vector<Node> nodes_;
  std::vector<std::vector<Link>> links_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_VISIBILITY_GRAPH_H_
