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

// Reports what is wrong with a command in any world: a missing kind, malformed
// ids and numbers out of range. Field paths start with `path`. Returns the
// characters that the command needs.
std::vector<CommandValidator::Reference> ValidateCommand(
    const v1::Command& command, const std::string& path, Faults& faults);

// Checks a batch of commands against a state, and then applies all of them.
class PreparedBatch {
 public:
  using Commands = google::protobuf::RepeatedPtrField<v1::Command>;

  // `commands` must outlive this. The state does not change.
  PreparedBatch(const State& state, const Commands& commands,
                std::string actor);

  // The error of the first command that is refused, as World::Check()
  // describes.
  const absl::Status& status() const { return status_; }

  // The status must be OK, and the state must not have changed since the check.
  void Apply(State& state) const;

 private:
  absl::Status Prepare(const v1::Command& command, const std::string& path);

  CommandBatch batch_;
  std::vector<CommandEffect> effects_;
  absl::Status status_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_COMMANDS_H_
