#ifndef MILIEU_SIM_MODULES_DRAMA_SCRIPT_DRAMA_CHECKS_H_
#define MILIEU_SIM_MODULES_DRAMA_SCRIPT_DRAMA_CHECKS_H_

// Checks of a scenario's dramas, and of the commands that start and stop them.

#include <string>
#include <vector>

#include "milieu/v1/command.pb.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/linked_scenario.h"
#include "sim/scenario/validate/character_ids.h"

namespace milieu {

// Reports the faults in the scenario's dramas, including their scripts and
// casts.
void CheckDramas(const LinkedScenario& linked, const CharacterIds& cast,
                 Faults& faults);

// Returns the character id for each role. The cast in `start` overrides the
// drama's, and a role that neither names goes to the character with the role's
// id.
std::vector<std::string> CastOf(
    const v1::Drama& drama,
    const v1::StartDrama& start = v1::StartDrama::default_instance());

// Returns the drama with this id, or reports a fault and returns null.
const v1::Drama* RequireDrama(const std::string& id,
                              const v1::Scenario& scenario,
                              const std::string& field, Faults& faults);

// Checks that the drama and the roles that `start` names exist, and that no
// character has two roles. Returns the drama, or null if there is none.
const v1::Drama* CheckStartDrama(const v1::StartDrama& start,
                                 const v1::Scenario& scenario,
                                 const std::string& field, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_SCRIPT_DRAMA_CHECKS_H_
