#ifndef MILIEU_SIM_NAVIGATION_VISIBILITY_GRAPH_H_
#define MILIEU_SIM_NAVIGATION_VISIBILITY_GRAPH_H_

#include <cstdint>
#include <span>
#include <vector>

#include "sim/base/vec2.h"
#include "sim/space/region.h"
#include "sim/space/walls.h"

namespace milieu {

// Where a wall turns away from the floor, with the unit directions of its two
// edges.
struct Corner {
  Vec2 point;
  Vec2 in;
  Vec2 out;
};

// Those of `floor`, and the ends of `barriers`.
std::vector<Corner> FindCorners(const Region& floor,
                                const std::vector<Segment>& barriers);

// The points at which a disc's shortest paths bend, and the straight lines
// between them that it can walk: a reduced visibility graph. Its size follows
// the number of corners, whatever the floor's extent or its narrowest gap.
class VisibilityGraph {
 public:
  // A point beside a corner that juts into the floor.
  struct Node {
    // In metres. Next to small steps in a wall, and for bodies a little thinner
    // than the roadmap's disc, lines only nearly graze.
    static constexpr float kNearby = 1;
    static constexpr float kSlack = 0.04F;

    Vec2 position;
    // The unit directions in which a path that hugs the corner comes and goes.
    Vec2 in;
    Vec2 out;

    // Whether a line from `p` only grazes the corner. No shortest path comes
    // here along another.
    bool Grazed(Vec2 p) const;
  };

  struct Link {
    uint32_t node;
    float length;
  };

  // Takes time by the square of the number of corners.
  VisibilityGraph(const Region& floor, const std::vector<Corner>& corners,
                  const Walls& walls, float radius);

  const std::vector<Node>& nodes() const { return nodes_; }
  std::span<const Link> LinksOf(uint32_t node) const { return links_[node]; }

 private:
  void AddCorner(const Corner& corner, const Walls& walls, float radius);

  std::vector<Node> nodes_;
  std::vector<std::vector<Link>> links_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_VISIBILITY_GRAPH_H_
