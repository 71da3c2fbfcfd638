#ifndef MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_NAMES_H_
#define MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_NAMES_H_

#include <functional>
#include <string>

#include "milieu/v1/script.pb.h"

namespace milieu {

// Receives the name of a role or role slot, and the relative path of the field
// that has it, such as ".role". The name is empty if a required one is missing.
using NameVisitor =
    std::function<void(const std::string& name, const std::string& path)>;

// Each overload calls `visit` for every role or role slot that one part of a
// script names.
void ForEachName(const v1::Condition& condition, const NameVisitor& visit);
void ForEachName(const v1::Effect& effect, const NameVisitor& visit);
void ForEachName(const v1::MinibeatStep& step, const NameVisitor& visit);
void ForEachName(const v1::Steering& steering, const NameVisitor& visit);
void ForEachName(const v1::Minibeat& minibeat, const NameVisitor& visit);
void ForEachName(const v1::Transition& transition, const NameVisitor& visit);
void ForEachName(const v1::Beat& beat, const NameVisitor& visit);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_NAMES_H_
