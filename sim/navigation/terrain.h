#ifndef MILIEU_SIM_NAVIGATION_TERRAIN_H_
#define MILIEU_SIM_NAVIGATION_TERRAIN_H_

#include <map>
#include <mutex>
#include <vector>

#include "sim/navigation/router.h"
#include "sim/space/region.h"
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
  // The same walls, indexed to a longer `reach` when first asked for.
  // Thread-safe.
  const Walls& WallsWithin(float reach) const;
  const PathPlanner& planner() const { return planner_; }

 private:
  Walls walls_;
  PathPlanner planner_;
  size_t floor_edges_;
  mutable std::mutex mutex_;
  mutable std::map<float, Walls> far_walls_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_TERRAIN_H_
