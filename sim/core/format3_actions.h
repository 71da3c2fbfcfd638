#ifndef MILIEU_SIM_CORE_FORMAT3_ACTIONS_H_
#define MILIEU_SIM_CORE_FORMAT3_ACTIONS_H_

#include <string>
#include <vector>

#include "milieu/v1/scenario.pb.h"

namespace milieu {

// Returns the ids of a scenario's actions in the order that saved worlds up to
// format 3 use for action indices. Those formats do not store the list.
std::vector<std::string> Format3ActionIds(const v1::Scenario& scenario);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_FORMAT3_ACTIONS_H_
