#ifndef MILIEU_SIM_MODULES_EMOTIONS_CHECKS_H_
#define MILIEU_SIM_MODULES_EMOTIONS_CHECKS_H_

// Checks of emotions and personalities, as far as they hold in any
// world. Each reports under `field` or a path below it.

#include <string>

#include "milieu/v1/command.pb.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/faults.h"

namespace milieu {

// The scenario's `emotions`, but for the places of their goals.
void CheckEmotions(const v1::Scenario& scenario, Faults& faults);

void CheckAffect(const v1::Affect& affect, const std::string& field,
                 Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_EMOTIONS_CHECKS_H_
