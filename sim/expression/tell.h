#ifndef MILIEU_SIM_EXPRESSION_TELL_H_
#define MILIEU_SIM_EXPRESSION_TELL_H_

// Turns changes of gaze into behaviours.

#include "sim/base/slot.h"
#include "sim/mind/outbox.h"
#include "sim/mind/situation.h"

namespace milieu {

void TellLook(const Situation& situation, Slot slot, Outbox& outbox);

}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_TELL_H_
