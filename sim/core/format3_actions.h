#ifndef MILIEU_SIM_CORE_FORMAT3_ACTIONS_H_
#define MILIEU_SIM_CORE_FORMAT3_ACTIONS_H_

#include <string>
#include <vector>

#include "milieu/v1/scenario.pb.h"

namespace milieu {

// The ids of a scenario's actions, in the order by which saved worlds up to
// format 3 number them. Those worlds do not hold this list themselves.
std::vector<std::string> Format3ActionIds(const v1::Scenario& scenario);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_FORMAT3_ACTIONS_H_
