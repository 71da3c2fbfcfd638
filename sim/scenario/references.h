#ifndef MILIEU_SIM_SCENARIO_REFERENCES_H_
#define MILIEU_SIM_SCENARIO_REFERENCES_H_

#include <functional>
#include <string>

#include "milieu/v1/command.pb.h"

namespace milieu {

// Calls visit(id, path) for each character that `command` needs to exist. The
// path is relative to the command, as in ".set_goal.character".
void ForEachCharacterNamed(
    const v1::Command& command,
    const std::function<void(const std::string& id, const std::string& path)>&
        visit);

// The same for each conversation.
void ForEachConversationNamed(
    const v1::Command& command,
    const std::function<void(const std::string& id, const std::string& path)>&
        visit);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_REFERENCES_H_
