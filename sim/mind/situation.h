#ifndef MILIEU_SIM_MIND_SITUATION_H_
#define MILIEU_SIM_MIND_SITUATION_H_

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "milieu/v1/frame.pb.h"
#include "sim/affect/attitudes.h"
#include "sim/base/archive.h"
#include "sim/base/random.h"
#include "sim/mind/intent.h"
#include "sim/mind/roster.h"
#include "sim/motion/batch.h"
#include "sim/motion/body.h"
#include "sim/motion/navigator.h"
#include "sim/space/doors.h"
#include "sim/space/grid.h"
#include "sim/space/keep_outs.h"
#include "sim/space/site.h"

namespace milieu {

struct Mind {
  float speed = 0;  // m/s, when walking freely
  v1::Activity activity = v1::ACTIVITY_IDLE;
  // Whether a command has sent it somewhere, which comes before company.
  bool summoned = false;
  Intent intent;

  void Transfer(Archive& archive) {
    archive(speed, activity, summoned, intent);
  }
};

// The state that all layers of the simulation share.
struct Situation {
  // What is due for a character in this tick, as bits.
  enum Due : uint8_t {
    kThink = 1,
    kTellMove = 2,
    kTellLook = 4,
  };

  Situation(const Site& site, double tick_rate, uint64_t seed)
      : site(site),
        tick_rate(tick_rate),
        dt(static_cast<float>(1 / tick_rate)),
        think_period(
            std::max(1, static_cast<int>(std::floor(tick_rate / 5 + 0.5)))),
        seed(seed) {}

  // With the doors as they are.
  const Walls& walls() const { return doors.terrain().walls(); }
  const Router& router() const { return doors.terrain().router(); }

  double time() const { return tick / tick_rate; }
  // Seconds between a character's thoughts, unless something wakes it.
  float think_interval() const { return dt * static_cast<float>(think_period); }
  // Has a character think in the next tick, and not only when its turn comes.
  void Wake(Slot slot) { due[slot] |= kThink; }

  Random RandomFor(Slot slot, Purpose purpose) const {
    return {seed, roster.number(slot), tick, purpose};
  }

  void Write(Vec2 local, v1::Vec2& out) const {
    const Point point = site.ToWorld(local);
    out.set_x(point.x());
    out.set_y(point.y());
  }

  void Transfer(Archive& archive) {
    archive(seed, tick, exited, roster, bodies, doors, navigator, minds, due,
            attitudes);
  }

  const Site& site;
  const double tick_rate;  // Hz
  const float dt;          // s
  const int think_period;  // Ticks.

  uint64_t seed;
  uint32_t tick = 0;
  uint32_t exited = 0;
  Roster roster;
  Bodies bodies;
  Doors doors{site};
  KeepOuts keep_outs;
  Navigator navigator{site, doors, keep_outs, bodies};
  std::vector<Mind> minds;
  std::vector<uint8_t> due;
  Attitudes attitudes;
  // The bodies as they stood at the start of this tick.
  Grid grid{kSight};
};

}  // namespace milieu

#endif  // MILIEU_SIM_MIND_SITUATION_H_
