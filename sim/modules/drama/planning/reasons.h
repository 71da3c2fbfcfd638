#ifndef MILIEU_SIM_MODULES_DRAMA_PLANNING_REASONS_H_
#define MILIEU_SIM_MODULES_DRAMA_PLANNING_REASONS_H_

// Builds the descriptions, lines and reasons that a drama's events carry.

#include <string>
#include <vector>

#include "sim/modules/drama/planning/planner.h"

namespace milieu {

// Returns `text` with each {name} of a role or role slot replaced by its
// character's id. Other braces stay as they are. `cast_ids` has the character
// ids, by role.
std::string FillInNames(const std::string& text, const v1::Script& script,
                        const RoleSlots& slots, const Binding& binding,
                        const std::vector<std::string>& cast_ids);

// Explains in words why `story` continues with `plan.first`. A plan without
// rollouts stands for a random walk's draw. `cast_ids` has the character ids,
// by role.
std::string ReasonFor(const Plan& plan, const Story& story,
                      const std::vector<std::string>& cast_ids,
                      const Vocabulary& vocabulary,
                      const std::vector<Emotion>& emotions);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_PLANNING_REASONS_H_
