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

// Discs that are put down one by one, and the room that is left between them.
class Packing {
 public:
  void Add(Vec2 centre, float radius);

  // Whether a disc would keep `gap` metres from all the others.
  bool Fits(Vec2 centre, float radius, float gap = 0) const;

  // Where a disc that is meant for `wanted` touches neither walls nor others:
  // the nearest such spot in sight of it, within `range` metres.
  std::optional<Vec2> NearestFreeSpot(Vec2 wanted, float radius, float range,
                                      const Walls& walls) const;

 private:
  struct Disc {
    Vec2 centre;
    float radius;
    uint32_t next;  // In the same cell, plus 1; 0 at the end.
  };
  using Cell = std::pair<int, int>;

  static Cell CellOf(Vec2 p);

  std::vector<Disc> discs_;
  absl::flat_hash_map<Cell, uint32_t> firsts_;
  float largest_ = 0;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SPACE_PACKING_H_
