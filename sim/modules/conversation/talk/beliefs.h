#ifndef MILIEU_SIM_MODULES_CONVERSATION_TALK_BELIEFS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_TALK_BELIEFS_H_

// What changes a character's belief about who is in its conversation: only what
// it hears and sees (Jan and Traum 2007, sections 4.1 and 4.2).

#include "sim/agent/event_queue.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// `actor` has spoken or given feedback in its group. Those of the group who
// hear or see it count it in.
void NoticeSignal(ConversationSystem& conversations, Slot actor,
                  EventQueue& events);

// A comer has reached the circle, and counts in those whom it sees there.
void LookRound(ConversationSystem& conversations, Slot slot);

// Weighs the signs that believed members have gone. Due every `interval`
// seconds.
void WeighDoubts(ConversationSystem& conversations, Slot slot, float interval,
                 EventQueue& events);

// Talk has warmed (or cooled) `slot` to `other` by `amount` of attitude.
void EarnRapport(ConversationSystem& conversations, Slot slot, Slot other,
                 float amount, EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_TALK_BELIEFS_H_
