#ifndef MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_CHECKS_H_
#define MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_CHECKS_H_

#include <string>

#include "milieu/v1/scenario.pb.h"
#include "sim/scenario/builtin/scripts.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Reports the faults in one of the scenario's scripts. `field` is the script's
// path for messages.
void CheckScript(const v1::Script& script, const v1::Scenario& scenario,
                 const Vocabulary& vocabulary, const std::string& field,
                 Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_CHECKS_H_
