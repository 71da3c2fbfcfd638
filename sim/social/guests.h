#ifndef MILIEU_SIM_SOCIAL_GUESTS_H_
#define MILIEU_SIM_SOCIAL_GUESTS_H_

#include "sim/mind/outbox.h"
#include "sim/social/society.h"

namespace milieu {

// For a character that a user holds, in place of Live(). A circle takes it in
// once it has stood at the rim for a moment, facing inwards, and lets it go
// when it walks off.
void HostGuest(Society& society, Slot slot, Outbox& outbox);

}  // namespace milieu

#endif  // MILIEU_SIM_SOCIAL_GUESTS_H_
