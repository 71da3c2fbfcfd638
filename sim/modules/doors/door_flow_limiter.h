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

// Keeps the flow through each door to its limit, by having people wait their
// turn.
class DoorFlowLimiter {
 public:
  // `site` must outlive this.
  explicit DoorFlowLimiter(const Site& site)
      : site_(site), credits_(site.doors().size()) {}

  // Before bodies move: sets Body::held for those whose turn has not come.
  void Hold(const Grid& grid, const Navigator& navigator, Bodies& bodies);
  // After they have moved: charges those who went through.
  void Charge(const Grid& before, const Bodies& bodies, float dt);

  void Serialize(Archive& archive) { archive(credits_); }

 private:
  const Site& site_;
  std::vector<float>
      credits_;  // By door: how many may pass now. Can be in debt.
  std::vector<std::pair<float, Slot>> queue_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DOORS_DOOR_FLOW_LIMITER_H_
