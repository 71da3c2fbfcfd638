#ifndef MILIEU_SIM_MODULES_USER_CONTROL_REACTIONS_H_
#define MILIEU_SIM_MODULES_USER_CONTROL_REACTIONS_H_

// How characters take a user's character and what it does. The figures are our
// own. All of these run alone.

#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"

namespace milieu {

// Those near it glance at it now and then, and meet its eye. `seen` is whom it
// looks at, or kNoSlot.
void DrawGlances(SharedState& shared, Slot avatar, Slot seen);

// `slot` has done `action`, to `target` if that is not kNoSlot. `weight` in
// 0..1 scales what that does to attitudes and anger.
void ReactToAction(SharedState& shared, Slot slot, Slot target,
                   const v1::ActionKind& action, float weight,
                   EventQueue& events);

void ReactToIntrusion(SharedState& shared, Slot avatar, Slot other,
                      EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_USER_CONTROL_REACTIONS_H_
