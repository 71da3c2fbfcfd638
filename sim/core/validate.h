#ifndef MILIEU_SIM_CORE_VALIDATE_H_
#define MILIEU_SIM_CORE_VALIDATE_H_

#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Reports every fault that can be found without the floor's geometry: numbers
// out of range, malformed or repeated ids, and references to unknown ids.
void ValidateScenario(const v1::Scenario& scenario, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_VALIDATE_H_
