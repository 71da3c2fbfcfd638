#ifndef MILIEU_SIM_EXPRESSION_TELL_H_
#define MILIEU_SIM_EXPRESSION_TELL_H_

// Turns changes of intent into behaviours.

#include "sim/base/slot.h"
#include "sim/mind/outbox.h"
#include "sim/mind/situation.h"

namespace milieu {

// In m/s: the least pace that is a run.
inline constexpr float kRunningPace = 2.2F;

void TellMove(const Situation& situation, Slot slot, Outbox& outbox);
void TellLook(const Situation& situation, Slot slot, Outbox& outbox);

}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_TELL_H_
