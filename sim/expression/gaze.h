#ifndef MILIEU_SIM_EXPRESSION_GAZE_H_
#define MILIEU_SIM_EXPRESSION_GAZE_H_

#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"
#include "sim/base/slot.h"

namespace milieu {

// Emits a gaze behaviour with the character's current gaze target. A behaviour
// without a target means straight ahead.
void EmitGaze(const SharedState& shared, Slot slot, EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_GAZE_H_
