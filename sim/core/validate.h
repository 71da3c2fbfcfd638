#ifndef MILIEU_SIM_CORE_VALIDATE_H_
#define MILIEU_SIM_CORE_VALIDATE_H_

#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Reports every fault that shows without geometry: numbers out of range, bad or
// repeated ids, and names that refer to nothing.
void ValidateScenario(const v1::Scenario& scenario, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_VALIDATE_H_
