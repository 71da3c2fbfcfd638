#ifndef MILIEU_SIM_DRAMA_COMMANDS_H_
#define MILIEU_SIM_DRAMA_COMMANDS_H_

// The commands that start and stop dramas. Both functions do nothing for a
// command of another kind.

#include <string>

#include "absl/status/status.h"
#include "milieu/v1/command.pb.h"
#include "sim/state.h"

namespace milieu {

// For a command that is well formed.
absl::Status RehearseDramaCommand(const v1::Scenario& scenario,
                                  const v1::Command& command,
                                  const std::string& field);
void ApplyDramaCommand(State& state, const v1::Command& command);

}  // namespace milieu

#endif  // MILIEU_SIM_DRAMA_COMMANDS_H_
