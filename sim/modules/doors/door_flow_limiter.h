#ifndef MILIEU_SIM_MODULES_DOORS_DOOR_FLOW_LIMITER_H_
#define MILIEU_SIM_MODULES_DOORS_DOOR_FLOW_LIMITER_H_

#include <utility>
#include <vector>

#include "sim/base/archive.h"
#include "sim/locomotion/body.h"
#include "sim/locomotion/navigator.h"
#include "sim/navigation/site.h"
#include "sim/space/grid.h"

namespace milieu {

// Limits the flow through each door to its `max_flow`, by making characters
// wait for their turn.
class DoorFlowLimiter {
 public:
  // `site` must outlive this object.
  explicit DoorFlowLimiter(const Site& site)
      : site_(site), credits_(site.doors().size()) {}

  // Stops the bodies whose turn at a door has not come. Call it before the
  // bodies move.
  void StopWaitingBodies(const Grid& grid, const Navigator& navigator,
                         Bodies& bodies);
  // Adds the credits that each door earns in `dt` seconds, and takes one for
  // each body that has crossed it. Call it after the bodies move. `before` has
  // their earlier positions.
  void CountCrossings(const Grid& before, const Bodies& bodies, float dt);

  void Serialize(Archive& archive) { archive(credits_); }

 private:
  const Site& site_;
  // By door: how many characters may pass now. A value can be negative.
  std::vector<float> credits_;
  // Scratch space: the characters at one door, with their distances to it.
  std::vector<std::pair<float, Slot>> queue_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DOORS_DOOR_FLOW_LIMITER_H_
