#ifndef MILIEU_SIM_EXPRESSION_GAZE_H_
#define MILIEU_SIM_EXPRESSION_GAZE_H_

// Turns changes of gaze into behaviours.

#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"
#include "sim/base/slot.h"

namespace milieu {

void EmitGaze(const SharedState& shared, Slot slot, EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_GAZE_H_
