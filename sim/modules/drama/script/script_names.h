#ifndef MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_NAMES_H_
#define MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_NAMES_H_

#include <functional>
#include <string>

#include "milieu/v1/script.pb.h"

// Each calls visit(name, path) for the roles and slots that something names,
// with an empty name where one is missing. A path is relative, as in ".role".
namespace milieu {

using NameVisitor =
    std::function<void(const std::string& name, const std::string& path)>;

void ForEachName(const v1::Condition& condition, const NameVisitor& visit);
void ForEachName(const v1::Effect& effect, const NameVisitor& visit);
void ForEachName(const v1::MinibeatStep& step, const NameVisitor& visit);
void ForEachName(const v1::Steering& steering, const NameVisitor& visit);
void ForEachName(const v1::Minibeat& minibeat, const NameVisitor& visit);
void ForEachName(const v1::Transition& transition, const NameVisitor& visit);
void ForEachName(const v1::Beat& beat, const NameVisitor& visit);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_SCRIPT_SCRIPT_NAMES_H_
