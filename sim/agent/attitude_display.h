#ifndef MILIEU_SIM_AGENT_ATTITUDE_DISPLAY_H_
#define MILIEU_SIM_AGENT_ATTITUDE_DISPLAY_H_

// Shows attitudes and attention through gaze, facing and distance. All
// activities share these functions.

#include "sim/agent/event_queue.h"
#include "sim/agent/intent.h"
#include "sim/agent/parameters.h"
#include "sim/agent/shared_state.h"
#include "sim/base/slot.h"

namespace milieu {

// The distance in m, centre to centre, that a character keeps from one towards
// whom it has this negative `attitude`. It is 1.9 at -0.9.
inline float ComfortDistance(float attitude) {
  return agent_parameters::kComfortDistanceBase -
         agent_parameters::kComfortDistanceSlope * attitude;
}

// Sets the attitude of `from` towards `to`, clamped to -1..1. Also wakes `from`
// and emits an `attitude_changed` event.
void ChangeAttitude(SharedState& shared, Slot from, Slot to, double value,
                    EventQueue& events);

// Another character in sight that a character likes or dislikes.
struct AttitudeTarget {
  Slot other = kNoSlot;  // kNoSlot if there is no such character.
  float attitude = 0;    // The attitude towards `other`, in -1..1.
  Vec2 direction;        // The unit vector towards `other`.
};

// Finds the character, in sight and within `range` metres, towards whom `slot`
// has the strongest attitude. Nearer characters count for more, and so does the
// `current` gaze target.
AttitudeTarget FindAttitudeTarget(const SharedState& shared, Slot slot,
                                  float range, const GazeTarget& current);

// Returns the gaze that shows an attitude: at a liked character, past a
// disliked one, or straight ahead if there is no target.
GazeTarget GazeForAttitude(const SharedState& shared, Slot slot,
                           const AttitudeTarget& attitude_target,
                           const GazeTarget& current);

// Overrides the gaze in `intent`, and perhaps its facing, with the character's
// Attention. Does nothing while the character escapes or a user controls it.
// `last_facing` is the facing last sent to renderers.
void ApplyAttention(const SharedState& shared, Slot slot, Vec2 last_facing,
                    Intent& intent);

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_ATTITUDE_DISPLAY_H_
