#ifndef MILIEU_SIM_AGENT_ATTITUDE_DISPLAY_H_
#define MILIEU_SIM_AGENT_ATTITUDE_DISPLAY_H_

// How attitudes show, whatever a character is doing.

#include "sim/agent/event_queue.h"
#include "sim/agent/intent.h"
#include "sim/agent/shared_state.h"
#include "sim/base/slot.h"

namespace milieu {

// Weaker attitudes than this do not show.
inline constexpr float kIndifference = 0.15F;

// Metres, centre to centre, to keep from somebody who is disliked: 1.9 at -0.9.
inline float ComfortDistance(float attitude) { return 0.7F - 1.35F * attitude; }

// Sets an attitude, clamped, and tells of it.
void ChangeAttitude(SharedState& shared, Slot from, Slot to, double value,
                    EventQueue& events);

// Somebody in sight about whom a character has feelings.
struct AttitudeTarget {
  Slot other = kNoSlot;
  float attitude = 0;
  Vec2 direction;  // Unit, towards the other.
};

// Whom `slot` cares about most among those in sight within `range` metres. Near
// ones count for more, and whoever it is looking at already.
AttitudeTarget FindAttitudeTarget(const SharedState& shared, Slot slot,
                                  float range, const Look& current);

// Towards a liked one, away from a disliked one, or else straight ahead.
Look LookFor(const SharedState& shared, Slot slot,
             const AttitudeTarget& attitude_target, const Look& current);

// Lays Mind::attention over what an activity wants. `faced` is the facing that
// renderers were last told of.
void PayAttention(const SharedState& shared, Slot slot, Vec2 faced,
                  Intent& intent);

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_ATTITUDE_DISPLAY_H_
