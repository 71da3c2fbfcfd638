#ifndef MILIEU_SIM_SPACE_PACKING_H_
#define MILIEU_SIM_SPACE_PACKING_H_

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "sim/base/vec2.h"
#include "sim/space/walls.h"

namespace milieu {

// A growing set of discs, for placing new bodies where they overlap no other.
class Packing {
 public:
  void Add(Vec2 centre, float radius);

  // Whether a disc would be at least `gap` metres from every added disc.
  bool Fits(Vec2 centre, float radius, float gap = 0) const;

  // Finds a position near `wanted` where a disc overlaps neither walls nor
  // added discs, and that no wall separates from `wanted`. Searches outwards,
  // and returns nothing if there is none within `range` metres.
  std::optional<Vec2> NearestFreeSpot(Vec2 wanted, float radius, float range,
                                      const Walls& walls) const;

 private:
  struct Disc {
    Vec2 centre;
    float radius;
    // 1 + the index of the next disc in the same cell, or 0 for the last.
    uint32_t next;
  };
  // The x and y of a square of 1 m.
  using Cell = std::pair<int, int>;

  static Cell CellOf(Vec2 p);

  std::vector<Disc> discs_;
  // For each cell, 1 + the index of its first disc.
  absl::flat_hash_map<Cell, uint32_t> first_in_cell_;
  float largest_radius_ = 0;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_PACKING_H_
