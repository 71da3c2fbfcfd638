#ifndef MILIEU_SIM_SCENARIO_SCRIPT_CHECKS_H_
#define MILIEU_SIM_SCENARIO_SCRIPT_CHECKS_H_

#include <string>

#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/scripts.h"

namespace milieu {

// Reports all that is wrong with one of the scenario's scripts, under `field`.
void CheckScript(const v1::Script& script, const v1::Scenario& scenario,
                 const Vocabulary& vocabulary, const std::string& field,
                 Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_SCRIPT_CHECKS_H_
