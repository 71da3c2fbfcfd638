#ifndef MILIEU_SIM_NAVIGATION_KEEP_OUTS_H_
#define MILIEU_SIM_NAVIGATION_KEEP_OUTS_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/base/vec2.h"
#include "sim/space/grid.h"
#include "sim/space/walls.h"

namespace milieu {

// Circles that passers-by go round if they can, such as the space within a
// group. They are no state: their owners list them afresh in every tick.
class KeepOuts {
 public:
  static constexpr float kLargestRadius = 3;  // m

  void Clear();
  bool empty() const { return centres_.empty(); }
  // Those who play in a drama pay no heed to a circle `for_bystanders`.
  void Add(Vec2 centre, float radius, bool for_bystanders = false);
  void Index() { grid_.Sort(centres_, present_); }

  // The point to walk towards in place of `target`, if a circle is in the way
  // and there is room to go round. A circle that holds `end` is the walker's
  // own. `heading` keeps the walker to the side that it has chosen.
  std::optional<Vec2> Detour(Vec2 from, Vec2 heading, Vec2 target, Vec2 end,
                             float radius, bool bystander,
                             const Walls& walls) const;

 private:
  std::vector<Vec2> centres_;
  std::vector<float> radii_;
  std::vector<uint8_t> for_bystanders_;
  std::vector<uint8_t> present_;
  float largest_ = 0;
  Grid grid_{4};
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_KEEP_OUTS_H_
