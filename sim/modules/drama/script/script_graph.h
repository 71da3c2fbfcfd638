#ifndef MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_GRAPH_H_
#define MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_GRAPH_H_

// What follows from how the parts of a script refer to each other. References
// to parts that do not exist are passed over.

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "milieu/v1/script.pb.h"
#include "sim/scenario/builtin/scripts.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/limits.h"

namespace milieu {

// For each slot, the index of the role that fills it.
using Binding = std::array<uint8_t, kMaxSlots>;
using RoleSlots = google::protobuf::RepeatedPtrField<v1::RoleSlot>;

// Every way to fill `slots` with different roles, none of them in `taken`.
// Gives up, with more than kMaxBindings, on too many.
std::vector<Binding> BindingsOf(const v1::Script& script,
                                const RoleSlots& slots,
                                const std::vector<std::string>& taken);
std::vector<Binding> BindingsOf(const v1::Script& script,
                                const v1::Minibeat& minibeat);

// Steps of one name take turns if they have the same number here.
int StreamOf(const v1::MinibeatStep& step, const Vocabulary& vocabulary);

// Reports steps that wait for each other in a ring.
void CheckConstraints(const v1::Minibeat& minibeat,
                      const Vocabulary& vocabulary, const std::string& field,
                      Faults& faults);

// Reports dead ends, and warns of beats and minibeats that can never be played.
void CheckFlow(const v1::Script& script, const std::string& field,
               Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_GRAPH_H_
