#ifndef MILIEU_SIM_CORE_POPULATE_H_
#define MILIEU_SIM_CORE_POPULATE_H_

#include "sim/module/state.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Fills an empty state from its scenario, and reports whatever cannot be
// placed. It copes with a scenario that validation has faulted, to find the
// other faults.
void Populate(State& state, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_POPULATE_H_
