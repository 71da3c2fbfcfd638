#ifndef MILIEU_SIM_CORE_CHARACTER_CHECKS_H_
#define MILIEU_SIM_CORE_CHARACTER_CHECKS_H_

#include <string>

#include "milieu/v1/character.pb.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Checks the fields of one character that do not depend on the rest of the
// scenario.
void CheckCharacter(const v1::Character& character, const std::string& field,
                    Faults& faults);

// Checks the characters, crowds and sources of a scenario.
void CheckPopulation(ScenarioChecker& checker);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_CHARACTER_CHECKS_H_
