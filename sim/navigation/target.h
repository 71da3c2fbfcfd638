#ifndef MILIEU_SIM_NAVIGATION_TARGET_H_
#define MILIEU_SIM_NAVIGATION_TARGET_H_

#include <optional>

#include "sim/base/vec2.h"
#include "sim/space/region.h"
#include "sim/space/walls.h"

namespace milieu {

// What a route leads to: a point or an area.
class Target {
 public:
  explicit Target(Vec2 point) : point_(point) {}
  // `area` must outlive the target. Routes to a `popular` one are worked out
  // for the whole floor once, and not for each who asks.
  Target(const Region& area, bool popular) : area_(&area), popular_(popular) {}

  // No route from `p` is shorter, give or take a body's radius.
  float LeastDistance(Vec2 p) const {
    return Distance(p, area_ == nullptr ? point_ : area_->bounds().Nearest(p));
  }

  // Where a disc at `from` can reach the target in a straight line, if it can.
  // Where the disc does not fit on or in the target, touching it counts.
  std::optional<Vec2> Approach(Vec2 from, float radius,
                               const Walls& walls) const;

  // The area if it is popular, and otherwise null.
  const Region* popular_area() const { return popular_ ? area_ : nullptr; }

 private:
  Vec2 point_;
  const Region* area_ = nullptr;
  bool popular_ = false;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_TARGET_H_
