#ifndef MILIEU_SIM_SOCIAL_BELIEFS_H_
#define MILIEU_SIM_SOCIAL_BELIEFS_H_

// What changes a character's belief about who is in its conversation: only what
// it hears and sees (Jan and Traum 2007, sections 4.1 and 4.2).

#include "sim/mind/outbox.h"
#include "sim/social/society.h"

namespace milieu {

// `actor` has spoken or given feedback in its group. Those of the group who
// hear or see it count it in.
void NoticeSignal(Society& society, Slot actor, Outbox& outbox);

// A comer has reached the circle, and counts in those whom it sees there.
void LookRound(Society& society, Slot slot);

// Weighs the signs that believed members have gone. Due every `interval`
// seconds.
void WeighDoubts(Society& society, Slot slot, float interval, Outbox& outbox);

// Talk has warmed (or cooled) `slot` to `other` by `amount` of attitude.
void EarnRapport(Society& society, Slot slot, Slot other, float amount,
                 Outbox& outbox);

}  // namespace milieu

#endif  // MILIEU_SIM_SOCIAL_BELIEFS_H_
