#ifndef MILIEU_SIM_SCENARIO_CONTROL_CHECKS_H_
#define MILIEU_SIM_SCENARIO_CONTROL_CHECKS_H_

// Checks of the commands for users' characters.

#include <string>

#include "milieu/v1/command.pb.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/scripts.h"

namespace milieu {

// What holds in any world. Returns whether `command` is of these kinds.
bool CheckControlCommand(const v1::Command& command, const std::string& field,
                         Faults& faults);

// That the action or emoticon which `command` names exists.
void RequireWords(const v1::Command& command, const Vocabulary& vocabulary,
                  const std::string& field, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_CONTROL_CHECKS_H_
