#ifndef MILIEU_SIM_CORE_VALIDATE_H_
#define MILIEU_SIM_CORE_VALIDATE_H_

#include "sim/scenario/faults.h"
#include "sim/scenario/linked_scenario.h"

namespace milieu {

// Reports every fault that can be found without the floor's geometry: numbers
// out of range, malformed or repeated ids, and references to unknown ids.
void ValidateScenario(const LinkedScenario& linked, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_VALIDATE_H_
