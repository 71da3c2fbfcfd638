#ifndef MILIEU_SIM_MODULES_CONVERSATION_AVATARS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_AVATARS_H_

#include "sim/agent/event_queue.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// Updates the group membership of a character that a participant controls, in
// place of AdvanceLifeCycle(). The character joins a group once it has stood
// briefly at the circle's edge, facing inwards, and leaves when it walks away.
void UpdateAvatarMembership(ConversationSystem& conversations, Slot slot,
                            EventQueue& events);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_AVATARS_H_
