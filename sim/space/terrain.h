#ifndef MILIEU_SIM_SPACE_TERRAIN_H_
#define MILIEU_SIM_SPACE_TERRAIN_H_

#include <vector>

#include "sim/space/region.h"
#include "sim/space/router.h"
#include "sim/space/walls.h"

namespace milieu {

// A floor with some barriers across it, and the ways over it.
class Terrain {
 public:
  // `floor` must outlive the terrain.
  Terrain(const Region& floor, const std::vector<Segment>& barriers);
  Terrain(const Terrain&) = delete;
  Terrain& operator=(const Terrain&) = delete;

  const Walls& walls() const { return walls_; }
  const Router& router() const { return router_; }

 private:
  Walls walls_;
  Router router_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_TERRAIN_H_
