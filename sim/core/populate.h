#ifndef MILIEU_SIM_CORE_POPULATE_H_
#define MILIEU_SIM_CORE_POPULATE_H_

#include "sim/module/state.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Adds the scenario's initial characters to an empty state and starts the
// modules. Reports the characters that cannot be placed and the cues that
// cannot work on the floor. It also accepts a scenario that failed validation,
// and then only looks for further faults.
void Populate(State& state, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_POPULATE_H_
