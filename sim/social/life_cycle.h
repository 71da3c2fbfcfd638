#ifndef MILIEU_SIM_SOCIAL_LIFE_CYCLE_H_
#define MILIEU_SIM_SOCIAL_LIFE_CYCLE_H_

// The steps from alone to approaching, listening, talking, bored and alone
// again, and those by which groups split and merge. They run alone, on a
// surveyed society.

#include "sim/mind/outbox.h"
#include "sim/social/society.h"

namespace milieu {

// Takes a character's next step, if one is due. Called a few times a second.
void Live(Society& society, Slot slot, Outbox& outbox);

// At the end of a turn: the group may split, merge with a neighbour or be done.
void Regroup(Society& society, GroupIndex index, Outbox& outbox);

}  // namespace milieu

#endif  // MILIEU_SIM_SOCIAL_LIFE_CYCLE_H_
