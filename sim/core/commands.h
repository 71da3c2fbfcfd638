#ifndef MILIEU_SIM_CORE_COMMANDS_H_
#define MILIEU_SIM_CORE_COMMANDS_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "milieu/v1/command.pb.h"
#include "sim/module/command.h"
#include "sim/module/command_batch.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Reports the faults of a command that do not depend on a world's state: a
// missing kind, malformed ids and numbers out of range. Field paths start with
// `path`. Returns the characters that must exist for the command.
std::vector<CommandValidator::Reference> ValidateCommand(
    const v1::Command& command, const std::string& path, Faults& faults);

// A batch of commands that has been checked against a state. If the check
// passed, Apply() applies all of the commands.
class PreparedBatch {
 public:
  using Commands = google::protobuf::RepeatedPtrField<v1::Command>;

  // Checks `commands` without changing `state`. `commands` must outlive this
  // object. `actor` is the name of the sender, or empty. The last two arguments
  // are as in BatchRules.
  PreparedBatch(const State& state, const Commands& commands, std::string actor,
                bool participant = false, uint64_t max_search_steps = 0);

  // OK, or the error of the first refused command. World::Check() lists the
  // error codes.
  const absl::Status& status() const { return status_; }

  // Applies every command in order. status() must be OK, and `state` must not
  // have changed since the check.
  void Apply(State& state) const;

 private:
  // Checks one command, and appends its effect to `effects_`.
  absl::Status Prepare(const v1::Command& command, const std::string& path);

  CommandBatch batch_;
  std::vector<CommandEffect> effects_;
  absl::Status status_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_COMMANDS_H_
