#ifndef MILIEU_SIM_SCENARIO_DRAMA_CHECKS_H_
#define MILIEU_SIM_SCENARIO_DRAMA_CHECKS_H_

// Checks of dramas, and of the commands for them.

#include <string>
#include <vector>

#include "milieu/v1/command.pb.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/cast_list.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/scripts.h"

namespace milieu {

// After CompleteDramas().
void CheckDramas(const v1::Scenario& scenario, const CastList& cast,
                 const Vocabulary& vocabulary, Faults& faults);

// The id of the character for each role, with `start` going before the drama.
std::vector<std::string> CastOf(
    const v1::Drama& drama,
    const v1::StartDrama& start = v1::StartDrama::default_instance());

// What holds in any world. Returns whether `command` is of these kinds.
bool CheckDramaCommand(const v1::Command& command, const std::string& field,
                       Faults& faults);

// That the drama and the roles which `command` names exist.
void RequireDramaNames(const v1::Command& command, const v1::Scenario& scenario,
                       const std::string& field, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_DRAMA_CHECKS_H_
