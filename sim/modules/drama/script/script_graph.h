#ifndef MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_GRAPH_H_
#define MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_GRAPH_H_

// Analyses of how the parts of a script refer to each other. They ignore
// references to parts that do not exist.

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "milieu/v1/script.pb.h"
#include "sim/scenario/builtin/scripts.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/limits.h"

namespace milieu {

// For each role slot of a beat or minibeat, the index of the role that fills
// it.
using Binding = std::array<uint8_t, kMaxRoleSlots>;
// The role slots of a beat or minibeat: names that are bound to roles at run
// time.
using RoleSlots = google::protobuf::RepeatedPtrField<v1::RoleSlot>;

// Returns every way to fill `slots` with different roles, none of them in
// `taken`. If there are too many, it stops early and returns more than
// kMaxBindings incomplete ones.
std::vector<Binding> BindingsOf(const v1::Script& script,
                                const RoleSlots& slots,
                                const std::vector<std::string>& taken);
// Returns every way to fill a minibeat's slots with different roles that the
// minibeat does not name directly.
std::vector<Binding> BindingsOf(const v1::Script& script,
                                const v1::Minibeat& minibeat);

// Returns a number for the step's stream: a body part, emoticons or speech. One
// role's steps in the same stream run one at a time.
int StreamOf(const v1::MinibeatStep& step, const Vocabulary& vocabulary);

// Reports steps that wait for each other in a cycle.
void CheckStepCycles(const v1::Minibeat& minibeat, const Vocabulary& vocabulary,
                     const std::string& field, Faults& faults);

// Reports dead ends, and warns of beats and minibeats that can never be played.
void CheckFlow(const v1::Script& script, const std::string& field,
               Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_GRAPH_H_
