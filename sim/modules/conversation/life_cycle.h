#ifndef MILIEU_SIM_MODULES_CONVERSATION_LIFE_CYCLE_H_
#define MILIEU_SIM_MODULES_CONVERSATION_LIFE_CYCLE_H_

// The steps from alone to approaching, listening, talking, bored and alone
// again, and those by which groups split and merge. They run alone, on a
// surveyed society.

#include "sim/agent/event_queue.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// Takes a character's next step, if one is due. Called a few times a second.
void Live(ConversationSystem& conversations, Slot slot, EventQueue& events);

// At the end of a turn: the group may split, merge with a neighbour or be done.
void Regroup(ConversationSystem& conversations, GroupIndex index,
             EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_LIFE_CYCLE_H_
