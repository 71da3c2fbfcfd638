#ifndef MILIEU_SIM_MODULES_CONVERSATION_COMMANDS_CHECKS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_COMMANDS_CHECKS_H_

// Checks of the social parts of scenarios and commands that need no world. Each
// adds its faults under the path `field` or a path below it.

#include <string>

#include "milieu/v1/social.pb.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Checks a character's social traits, zones and mingling settings.
void CheckSociability(const v1::Sociability& social, const std::string& field,
                      Faults& faults);

// Checks a conversation's id, members, kind and interest curve. The id may be
// empty.
void CheckConversation(const v1::Conversation& conversation,
                       const std::string& field, Faults& faults);

// Checks a noise source's id, position and level. The position may be missing.
void CheckNoise(const v1::Noise& noise, const std::string& field,
                Faults& faults);

// Checks the id and members of a new conversation. The id may be empty.
void CheckNewGroup(
    const std::string& id,
    const google::protobuf::RepeatedPtrField<std::string>& members,
    const std::string& field, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_COMMANDS_CHECKS_H_
