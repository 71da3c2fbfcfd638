#ifndef MILIEU_SIM_MODULES_CONVERSATION_COMMANDS_CHECKS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_COMMANDS_CHECKS_H_

// Checks of the social parts of scenarios and commands, as far as they hold in
// any world. Each reports under `field` or a path below it.

#include <string>

#include "milieu/v1/command.pb.h"
#include "milieu/v1/social.pb.h"
#include "sim/scenario/faults.h"

namespace milieu {

void CheckSociability(const v1::Sociability& social, const std::string& field,
                      Faults& faults);

// Lets an empty id pass.
void CheckConversation(const v1::Conversation& conversation,
                       const std::string& field, Faults& faults);

// Lets a missing position pass.
void CheckNoise(const v1::Noise& noise, const std::string& field,
                Faults& faults);

// Checks the id and members of a new conversation. Lets an empty id pass.
void CheckNewGroup(
    const std::string& id,
    const google::protobuf::RepeatedPtrField<std::string>& members,
    const std::string& field, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_COMMANDS_CHECKS_H_
