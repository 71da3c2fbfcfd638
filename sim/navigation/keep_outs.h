#ifndef MILIEU_SIM_NAVIGATION_KEEP_OUTS_H_
#define MILIEU_SIM_NAVIGATION_KEEP_OUTS_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/base/vec2.h"
#include "sim/space/grid.h"
#include "sim/space/walls.h"

namespace milieu {

// Circles that walkers go around if they can, such as the space inside a
// conversation group. They are not saved: their owners add them again in every
// tick.
class KeepOuts {
 public:
  void Clear();
  bool empty() const { return centres_.empty(); }
  // Adds a circle. A circle that is `for_bystanders` does not apply to
  // characters who are acting in a drama.
  void Add(Vec2 centre, float radius, bool for_bystanders = false);
  // Builds the spatial index. Call it after the last Add() and before
  // FindDetour().
  void Index() { grid_.Sort(centres_, present_); }

  // Returns a point to walk towards instead of `target`, if a circle is in the
  // way and there is room to go around it. The walker is at `from`, with a body
  // of `radius`, and its route ends at `end`. Circles shrink to leave `end`
  // outside, and are ignored if `end` or `from` is near their centre. `heading`
  // keeps the walker on the side that it has already chosen. `bystander` is
  // false for a character in a drama.
  std::optional<Vec2> FindDetour(Vec2 from, Vec2 heading, Vec2 target, Vec2 end,
                                 float radius, bool bystander,
                                 const Walls& walls) const;

 private:
  std::vector<Vec2> centres_;
  std::vector<float> radii_;
  std::vector<uint8_t> for_bystanders_;
  // All ones, for Grid::Sort().
  std::vector<uint8_t> present_;
  float largest_radius_ = 0;
  Grid grid_{4};
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_KEEP_OUTS_H_
