#ifndef MILIEU_SIM_MODULES_CONVERSATION_AVATARS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_AVATARS_H_

#include "sim/agent/event_queue.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// For a character that a user holds, in place of Live(). A circle takes it in
// once it has stood at the rim for a moment, facing inwards, and lets it go
// when it walks off.
void HostGuest(ConversationSystem& conversations, Slot slot,
               EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_AVATARS_H_
