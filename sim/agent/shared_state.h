#ifndef MILIEU_SIM_AGENT_SHARED_STATE_H_
#define MILIEU_SIM_AGENT_SHARED_STATE_H_

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "milieu/v1/frame.pb.h"
#include "sim/affect/attitudes.h"
#include "sim/affect/feelings.h"
#include "sim/agent/arbiter.h"
#include "sim/agent/character_registry.h"
#include "sim/agent/minds.h"
#include "sim/agent/parameters.h"
#include "sim/agent/reported_pose.h"
#include "sim/agent/stimuli.h"
#include "sim/base/archive.h"
#include "sim/base/paged_array.h"
#include "sim/base/random.h"
#include "sim/locomotion/batch.h"
#include "sim/locomotion/body.h"
#include "sim/locomotion/navigator.h"
#include "sim/navigation/doors.h"
#include "sim/navigation/keep_outs.h"
#include "sim/navigation/site.h"
#include "sim/scenario/builtin/scripts.h"
#include "sim/space/grid.h"

namespace milieu {

// The state that all layers of the simulation share.
struct SharedState {
  // The bits of `due`: the work that is pending for a character.
  enum Due : uint8_t {
    kThink = 1,     // Its activity must update its intent.
    kEmitMove = 2,  // Its walk or facing must be sent to renderers.
    kEmitGaze = 4,  // Its gaze must be sent to renderers.
    kEmitFace = 8,  // Its facial expression must be sent to renderers.
    kAttitudesChanged =
        16,          // Its conversation must read its changed attitudes.
    kEmitPose = 32,  // Its resting pose differs from the reported one.
  };

  SharedState(const Site& site, const std::vector<Emotion>& emotions,
              const Vocabulary& vocabulary, double tick_rate, uint64_t seed)
      : site(site),
        vocabulary(vocabulary),
        tick_rate(tick_rate),
        dt(static_cast<float>(1 / tick_rate)),
        think_period(
            std::max(1, static_cast<int>(std::floor(
                            tick_rate / agent_parameters::kThinkRate + 0.5)))),
        seed(seed),
        feelings(emotions) {}

  // The walls and the path planner for the doors that are shut at present.
  const Walls& walls() const { return doors.terrain().walls(); }
  const PathPlanner& planner() const { return doors.terrain().planner(); }

  // The simulated time, in seconds.
  double time() const { return tick / tick_rate; }
  // Converts `seconds` to the nearest whole number of ticks.
  uint32_t Ticks(double seconds) const {
    return static_cast<uint32_t>(std::floor(seconds * tick_rate + 0.5));
  }
  // The seconds between two regular calls of Activity::Think() for a character.
  float think_interval() const { return dt * static_cast<float>(think_period); }
  // Makes a character think at the next opportunity, ahead of its regular turn.
  void Wake(Slot slot) { due[slot] |= kThink; }

  // Whether a participant controls the character.
  bool IsUserControlled(Slot slot) const {
    return arbiter.HasClaim(slot, Priority::kUserControl);
  }
  // Whether the character has a role in a drama that is under way.
  bool IsInDrama(Slot slot) const {
    return arbiter.HasClaim(slot, Priority::kDrama);
  }
  // Whether the character flees from a hazard, waits for its end or walks back.
  bool IsEscaping(Slot slot) const {
    return arbiter.HasClaim(slot, Priority::kEscape);
  }

  // The random stream of this character, tick and purpose. A second call in the
  // same tick repeats the same numbers.
  Random RandomFor(Slot slot, Purpose purpose) const {
    return {seed, registry.number(slot), tick, purpose};
  }

  // Converts a point from local to world coordinates, and stores it in `out`.
  void Write(Vec2 local, v1::Vec2& out) const {
    const Point point = site.ToWorld(local);
    out.set_x(point.x());
    out.set_y(point.y());
  }

  void Serialize(Archive& archive) {
    archive(seed, tick, exited, registry, bodies, doors, navigator);
    minds.Serialize(archive, arbiter);
    archive(due, attitudes, feelings);
    if (archive.format() >= 3) archive(user_actions);
    reported_poses.Resize(due.size());
    if (archive.format() >= 4) reported_poses.Serialize(archive, due.size());
  }

  const Site& site;
  const Vocabulary& vocabulary;
  const double tick_rate;  // Hz
  const float dt;          // The length of a tick, in s.
  const int think_period;  // Ticks between a character's regular thoughts.

  uint64_t seed;
  uint32_t tick = 0;
  uint32_t exited = 0;  // The number of characters that have left by an exit.
  CharacterRegistry registry;
  Bodies bodies;
  Doors doors{site};
  KeepOuts keep_outs;
  Navigator navigator{site, doors, keep_outs, bodies};
  Minds minds;
  Arbiter arbiter;
  std::vector<uint8_t> due;  // By slot: a set of Due bits.
  PagedArray<ReportedPose> reported_poses;
  Attitudes attitudes;
  Feelings feelings;
  // The users' actions that the dramas have not read yet.
  std::vector<UserAction> user_actions;
  // The characters that participants control. Derived, and so not saved.
  std::vector<Slot> avatars;
  // What bystanders perceive of this tick's dramas. Derived, and so not saved.
  std::vector<DramaStimulus> drama_stimuli;
  // A spatial index of the bodies' positions at the start of this tick.
  Grid grid{kNeighbourRange};
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_SHARED_STATE_H_
