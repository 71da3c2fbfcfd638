#ifndef MILIEU_SIM_EXPRESSION_LOCOMOTION_H_
#define MILIEU_SIM_EXPRESSION_LOCOMOTION_H_

// Emits the locomotion behaviours. A renderer that follows only these brings
// every body to rest where the simulation does, and facing the same way.

#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"
#include "sim/base/slot.h"
#include "sim/expression/parameters.h"

namespace milieu {

// Compares the body with what renderers were last told, and marks a behaviour
// as due if they differ. This finds the moves that no intent asked for, such as
// giving way, being jostled or waiting in a queue. Call it after each review of
// the route.
void CheckLocomotion(SharedState& shared, Slot slot);

// Emits the locomotion behaviour that SharedState::kEmitMove or kEmitPose has
// marked as due, and updates the character's reported pose.
void EmitLocomotion(SharedState& shared, Slot slot, EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_LOCOMOTION_H_
