#ifndef MILIEU_SIM_EXPRESSION_FACE_H_
#define MILIEU_SIM_EXPRESSION_FACE_H_

// Shows a character's dominant emotion in its face, and in the factors that
// scale its walking speed, conversation distance and talkativeness.

#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"
#include "sim/base/slot.h"

namespace milieu {

// Updates a character's expression and mood from its dominant emotion, and
// marks a face behaviour as due. Does nothing if the change is too small to
// see.
void UpdateExpression(SharedState& shared, Slot slot);

// Emits a face behaviour with the character's current expression.
void EmitFace(const SharedState& shared, Slot slot, EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_FACE_H_
