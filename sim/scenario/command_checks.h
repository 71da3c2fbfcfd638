#ifndef MILIEU_SIM_SCENARIO_COMMAND_CHECKS_H_
#define MILIEU_SIM_SCENARIO_COMMAND_CHECKS_H_

#include <string>

#include "milieu/v1/command.pb.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Reports what is wrong with a command in any world: a missing kind, malformed
// ids and numbers out of range. Field paths start with `path`.
void ValidateCommand(const v1::Command& command, const std::string& path,
                     Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_COMMAND_CHECKS_H_
