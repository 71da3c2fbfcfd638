#ifndef MILIEU_SIM_SCENARIO_VALIDATE_H_
#define MILIEU_SIM_SCENARIO_VALIDATE_H_

#include <string>

#include "milieu/v1/command.pb.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Reports every fault that shows without geometry: numbers out of range, bad or
// repeated ids, and names that refer to nothing.
void ValidateScenario(const v1::Scenario& scenario, Faults& faults);

// Reports what is wrong with a command in any world: a missing kind, malformed
// ids and numbers out of range. Field paths start with `path`.
void ValidateCommand(const v1::Command& command, const std::string& path,
                     Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_VALIDATE_H_
