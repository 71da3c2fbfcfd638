#include "sim/module/command.h"

#include <string>

#include "sim/scenario/validate/field_checks.h"

namespace milieu {

void CommandValidator::RequireCharacter(const std::string& id,
                                        const std::string& field) {
  CheckId(id, field, faults_);
  NoteCharacter(id, field);
}

}  // namespace milieu
