#ifndef MILIEU_SIM_MIND_SITUATION_H_
#define MILIEU_SIM_MIND_SITUATION_H_

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "milieu/v1/frame.pb.h"
#include "sim/affect/attitudes.h"
#include "sim/affect/feelings.h"
#include "sim/base/archive.h"
#include "sim/base/random.h"
#include "sim/base/sparse.h"
#include "sim/mind/minds.h"
#include "sim/mind/notice.h"
#include "sim/mind/reported_pose.h"
#include "sim/mind/roster.h"
#include "sim/motion/batch.h"
#include "sim/motion/body.h"
#include "sim/motion/navigator.h"
#include "sim/scenario/scripts.h"
#include "sim/space/doors.h"
#include "sim/space/grid.h"
#include "sim/space/keep_outs.h"
#include "sim/space/site.h"

namespace milieu {

// The state that all layers of the simulation share.
struct Situation {
  // What is due for a character in this tick, as bits.
  enum Due : uint8_t {
    kThink = 1,
    kTellMove = 2,
    kTellLook = 4,
    kTellFace = 8,
    kReappraise = 16,  // Its conversation has yet to see a change of attitude.
    kTellPose = 32,    // Its resting pose differs from the reported one.
  };

  Situation(const Site& site, const std::vector<Emotion>& emotions,
            const Vocabulary& vocabulary, double tick_rate, uint64_t seed)
      : site(site),
        vocabulary(vocabulary),
        tick_rate(tick_rate),
        dt(static_cast<float>(1 / tick_rate)),
        think_period(
            std::max(1, static_cast<int>(std::floor(tick_rate / 5 + 0.5)))),
        seed(seed),
        feelings(emotions) {}

  // With the doors as they are.
  const Walls& walls() const { return doors.terrain().walls(); }
  const Router& router() const { return doors.terrain().router(); }

  double time() const { return tick / tick_rate; }
  uint32_t Ticks(double seconds) const {
    return static_cast<uint32_t>(std::floor(seconds * tick_rate + 0.5));
  }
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
            attitudes, feelings);
    if (archive.format() >= 3) archive(deeds);
    reported_poses.Resize(due.size());
    if (archive.format() >= 4) reported_poses.Transfer(archive, due.size());
  }

  const Site& site;
  const Vocabulary& vocabulary;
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
  Minds minds;
  std::vector<uint8_t> due;
  Sparse<ReportedPose> reported_poses;
  Attitudes attitudes;
  Feelings feelings;
  std::vector<Deed> deeds;  // Since the dramas last looked.
  // These follow from other state: whom users hold, and the dramas of this
  // tick.
  std::vector<Slot> avatars;
  std::vector<Spectacle> spectacles;
  // The bodies as they stood at the start of this tick.
  Grid grid{kSight};
};

}  // namespace milieu

#endif  // MILIEU_SIM_MIND_SITUATION_H_
