#ifndef MILIEU_SIM_MODULES_CONVERSATION_INSPECT_H_
#define MILIEU_SIM_MODULES_CONVERSATION_INSPECT_H_

#include "milieu/v1/social.pb.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// Returns the beliefs, forces and interests that explain why a character stands
// or moves as it does. Call ConversationSystem::UpdateOSpaces() first.
v1::InnerState InnerStateOf(const ConversationSystem& conversations, Slot slot);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_INSPECT_H_
