#ifndef MILIEU_SIM_MOTION_LINES_H_
#define MILIEU_SIM_MOTION_LINES_H_

// Lines on the floor that count or throttle those who cross them.

#include <utility>
#include <vector>

#include "sim/base/archive.h"
#include "sim/motion/body.h"
#include "sim/motion/navigator.h"
#include "sim/space/grid.h"
#include "sim/space/site.h"

namespace milieu {

// Calls visit(slot, leftward) for each body that has crossed `line` in the last
// `dt` seconds. `before` holds the bodies as they were then.
template <typename Visit>
void ForEachCrossing(const Segment& line, const Grid& before,
                     const Bodies& bodies, float dt, Visit visit) {
  constexpr float kFastest = 12;  // m/s
  before.ForEachNear((line.a + line.b) / 2,
                     Distance(line.a, line.b) / 2 + kFastest * dt,
                     [&](Slot slot, Vec2 from) {
                       if (line.Crosses({from, bodies.position[slot]}))
                         visit(slot, !line.LeftOf(from));
                     });
}

// Keeps the flow through each door to its limit, by having people wait their
// turn.
class Turnstiles {
 public:
  // `site` must outlive this.
  explicit Turnstiles(const Site& site)
      : site_(site), credits_(site.doors().size()) {}

  // Before bodies move: sets Body::held for those whose turn has not come.
  void Hold(const Grid& grid, const Navigator& navigator, Bodies& bodies);
  // After they have moved: charges those who went through.
  void Charge(const Grid& before, const Bodies& bodies, float dt);

  void Transfer(Archive& archive) { archive(credits_); }

 private:
  const Site& site_;
  std::vector<float>
      credits_;  // By door: how many may pass now. Can be in debt.
  std::vector<std::pair<float, Slot>> queue_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MOTION_LINES_H_
