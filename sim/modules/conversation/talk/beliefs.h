#ifndef MILIEU_SIM_MODULES_CONVERSATION_TALK_BELIEFS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_TALK_BELIEFS_H_

// Updates of a character's beliefs about who is in its conversation. Beliefs
// change only through what the character hears and sees (Jan and Traum 2007,
// sections 4.1 and 4.2).

#include "sim/agent/event_queue.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// Call this when `actor` has spoken or given feedback in its group. Members and
// listening joiners who hear or see `actor` then believe it to be a member.
void NoticeSignal(ConversationSystem& conversations, Slot actor,
                  EventQueue& events);

// Gives a joiner that has reached the circle a belief in each member that it
// can see.
void BelieveVisibleMembers(ConversationSystem& conversations, Slot slot);

// Adds `interval` seconds of doubt to a character's beliefs in those who have
// left its group, and drops each belief whose doubt reaches 1.
void UpdateDoubts(ConversationSystem& conversations, Slot slot, float interval,
                  EventQueue& events);

// Adds `amount`, which may be negative, to the rapport of `slot` for `other`.
// Once enough has accumulated, the attitude changes by one step. Does nothing
// unless `slot` believes `other` to be a member.
void EarnRapport(ConversationSystem& conversations, Slot slot, Slot other,
                 float amount, EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_TALK_BELIEFS_H_
