#ifndef MILIEU_SIM_EXPRESSION_FACE_H_
#define MILIEU_SIM_EXPRESSION_FACE_H_

// How emotions show: in the face, and in the mood that shapes gait, distance
// and talk.

#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"
#include "sim/base/slot.h"

namespace milieu {

// Brings a character's mood up to date with its dominant emotion, and has its
// face told if that has changed enough to matter.
void ShowFeelings(SharedState& shared, Slot slot);

void EmitFace(const SharedState& shared, Slot slot, EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_FACE_H_
