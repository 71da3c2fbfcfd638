#ifndef MILIEU_SIM_MODULES_DRAMA_PLANNING_REASONS_H_
#define MILIEU_SIM_MODULES_DRAMA_PLANNING_REASONS_H_

// A story in words. `cast` has each role's character id.

#include <string>
#include <vector>

#include "sim/modules/drama/planning/planner.h"

namespace milieu {

// `text` with each {name} replaced. Other braces stay as they are.
std::string FillIn(const std::string& text, const v1::Script& script,
                   const RoleSlots& slots, const Binding& binding,
                   const std::vector<std::string>& cast);

// Why `story` goes on by plan.first. A plan of no `tried` is a plain draw.
std::string ReasonFor(const Plan& plan, const Story& story,
                      const std::vector<std::string>& cast,
                      const Vocabulary& vocabulary,
                      const std::vector<Emotion>& emotions);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_PLANNING_REASONS_H_
