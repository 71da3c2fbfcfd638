#ifndef MILIEU_SIM_MODULES_USER_CONTROL_REACTIONS_H_
#define MILIEU_SIM_MODULES_USER_CONTROL_REACTIONS_H_

// How characters react to a user-controlled character and its actions. These
// functions change other characters, so they must run on one thread.

#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"

namespace milieu {

// Makes characters near the user-controlled character `avatar` glance at it now
// and then. `gaze_target` is whom the user looks at, or kNoSlot. That character
// looks back sooner and for longer.
void AttractGlances(SharedState& shared, Slot avatar, Slot gaze_target);

// Makes the target and the witnesses react to an action that `slot` has done.
// `target` may be kNoSlot. `weight` in 0..1 scales the changes of attitude and
// anger.
void ReactToAction(SharedState& shared, Slot slot, Slot target,
                   const v1::ActionKind& action, float weight,
                   EventQueue& events);

// Makes `other` react to the user-controlled character `avatar` entering its
// personal space. It looks at the intruder, and takes offence unless it likes
// the intruder.
void ReactToIntrusion(SharedState& shared, Slot avatar, Slot other,
                      EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_USER_CONTROL_REACTIONS_H_
