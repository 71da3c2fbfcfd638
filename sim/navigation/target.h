#ifndef MILIEU_SIM_NAVIGATION_TARGET_H_
#define MILIEU_SIM_NAVIGATION_TARGET_H_

#include <optional>

#include "sim/base/vec2.h"
#include "sim/space/region.h"
#include "sim/space/walls.h"

namespace milieu {

// The goal of a path search: a point or an area.
class Target {
 public:
  explicit Target(Vec2 point) : point_(point) {}
  // `area` must outlive the target. Paths to a `popular` area are computed once
  // for the whole floor and cached, instead of being searched for on each
  // request.
  Target(const Region& area, bool popular) : area_(&area), popular_(popular) {}

  // A lower bound on the length of a path from `p`, to within a body's radius.
  float LeastDistance(Vec2 p) const {
    return Distance(p, area_ == nullptr ? point_ : area_->bounds().Nearest(p));
  }

  // Returns the point at which a disc at `from` reaches the target by walking
  // straight, or nothing if walls are in the way. If the disc does not fit on
  // or in the target, touching the target counts as reaching it.
  std::optional<Vec2> Approach(Vec2 from, float radius,
                               const Walls& walls) const;

  // The area if paths to it are cached for the whole floor, and otherwise null.
  const Region* popular_area() const { return popular_ ? area_ : nullptr; }

 private:
  Vec2 point_;
  const Region* area_ = nullptr;
  bool popular_ = false;
};

}  // namespace milieu

#endif  // MILIEU_SIM_NAVIGATION_TARGET_H_
