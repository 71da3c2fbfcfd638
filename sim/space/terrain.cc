#include "sim/space/terrain.h"

namespace milieu {
namespace {

std::vector<Segment> Joined(std::vector<Segment> edges,
                            const std::vector<Segment>& more) {
  edges.insert(edges.end(), more.begin(), more.end());
  return edges;
}

}  // namespace

Terrain::Terrain(const Region& floor, const std::vector<Segment>& barriers)
    : walls_(Joined(floor.edges(), barriers)),
      router_(floor, FindCorners(floor, barriers), walls_) {}

}  // namespace milieu
