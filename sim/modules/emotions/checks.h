#ifndef MILIEU_SIM_MODULES_EMOTIONS_CHECKS_H_
#define MILIEU_SIM_MODULES_EMOTIONS_CHECKS_H_

// The checks of emotions and personalities that need no knowledge of a world's
// places or characters.

#include <string>

#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Checks the scenario's `emotions`, except whether their goals' places exist.
void CheckEmotions(const v1::Scenario& scenario, Faults& faults);

// Checks a character's personality, energy, group and emotion profiles. Reports
// faults under the path `field`.
void CheckAffect(const v1::Affect& affect, const std::string& field,
                 Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_EMOTIONS_CHECKS_H_
