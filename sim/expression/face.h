#ifndef MILIEU_SIM_EXPRESSION_FACE_H_
#define MILIEU_SIM_EXPRESSION_FACE_H_

// How emotions show: in the face, and in the mood that shapes gait, distance
// and talk.

#include "sim/base/slot.h"
#include "sim/mind/outbox.h"
#include "sim/mind/situation.h"

namespace milieu {

// Brings a character's mood up to date with its dominant emotion, and has its
// face told if that has changed enough to matter.
void ShowFeelings(Situation& situation, Slot slot);

void TellFace(const Situation& situation, Slot slot, Outbox& outbox);

}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_FACE_H_
