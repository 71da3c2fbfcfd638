#ifndef MILIEU_SIM_MODULES_CONVERSATION_LIFE_CYCLE_H_
#define MILIEU_SIM_MODULES_CONVERSATION_LIFE_CYCLE_H_

// A character's cycle from alone to approaching, listening, member, leaving and
// alone again, and the splitting and merging of groups. These functions run on
// one thread, after ConversationSystem::UpdateOSpaces().

#include "sim/agent/event_queue.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// Updates a character's beliefs, and moves it to its next SocialState::Stage if
// that is due. Called once in each think period.
void AdvanceLifeCycle(ConversationSystem& conversations, Slot slot,
                      EventQueue& events);

// Lets a group split, merge with a neighbouring group or end. Called when one
// of its turns ends.
void Regroup(ConversationSystem& conversations, GroupIndex index,
             EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_LIFE_CYCLE_H_
