#ifndef MILIEU_SIM_CONTROL_REACTIONS_H_
#define MILIEU_SIM_CONTROL_REACTIONS_H_

// How characters take a user's character and what it does. The figures are our
// own. All of these run alone.

#include "sim/mind/outbox.h"
#include "sim/mind/situation.h"

namespace milieu {

// Those near it glance at it now and then, and meet its eye. `seen` is whom it
// looks at, or kNoSlot.
void DrawGlances(Situation& situation, Slot avatar, Slot seen);

// `slot` has done `action`, to `target` if that is not kNoSlot. `weight` in
// 0..1 scales what that does to attitudes and anger.
void ReactToAction(Situation& situation, Slot slot, Slot target,
                   const v1::ActionKind& action, float weight, Outbox& outbox);

void ReactToIntrusion(Situation& situation, Slot avatar, Slot other,
                      Outbox& outbox);

}  // namespace milieu

#endif  // MILIEU_SIM_CONTROL_REACTIONS_H_
