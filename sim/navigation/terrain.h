#ifndef MILIEU_SIM_NAVIGATION_TERRAIN_H_
#define MILIEU_SIM_NAVIGATION_TERRAIN_H_

#include <map>
#include <mutex>
#include <vector>

#include "sim/navigation/path_planner.h"
#include "sim/space/region.h"
#include "sim/space/walls.h"

namespace milieu {

// The walls and the path planner for a floor with a given set of barriers, such
// as closed doors.
class Terrain {
 public:
  // `floor` must outlive the terrain.
  Terrain(const Region& floor, const std::vector<Segment>& barriers);
  Terrain(const Terrain&) = delete;
  Terrain& operator=(const Terrain&) = delete;

  const Walls& walls() const { return walls_; }
  // The same walls, indexed for searches of up to `reach` metres. The index is
  // built on first use. Thread-safe.
  const Walls& WallsWithin(float reach) const;
  const PathPlanner& planner() const { return planner_; }

 private:
  Walls walls_;
  PathPlanner planner_;
  // The number of walls that are edges of the floor and not barriers.
  size_t floor_edges_;
  mutable std::mutex mutex_;
  // The cache of WallsWithin(), by reach.
  mutable std::map<float, Walls> far_walls_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_TERRAIN_H_
