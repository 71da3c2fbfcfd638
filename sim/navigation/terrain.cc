#include "sim/navigation/terrain.h"

namespace milieu {
namespace {

std::vector<Segment> Joined(std::vector<Segment> edges,
                            const std::vector<Segment>& more) {
  edges.insert(edges.end(), more.begin(), more.end());
  return edges;
}

}  // namespace

Terrain::Terrain(const Region& floor, const std::vector<Segment>& barriers)
    : walls_(Joined(floor.edges(), barriers), floor.edges().size()),
      planner_(floor, FindCorners(floor, barriers), walls_),
      floor_edges_(floor.edges().size()) {}

const Walls& Terrain::WallsWithin(float reach) const {
  const std::lock_guard lock(mutex_);
  return far_walls_.try_emplace(reach, walls_.segments(), floor_edges_, reach)
      .first->second;
}

}  // namespace milieu
