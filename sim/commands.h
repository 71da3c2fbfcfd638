#ifndef MILIEU_SIM_COMMANDS_H_
#define MILIEU_SIM_COMMANDS_H_

#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/v1/command.pb.h"
#include "sim/state.h"

namespace milieu {

// A batch of commands that has been found good for a state.
class CheckedBatch {
 public:
  using Commands = google::protobuf::RepeatedPtrField<v1::Command>;

  // Errors are as World::Check() says. `commands` must outlive the batch.
  static absl::StatusOr<CheckedBatch> Check(const State& state,
                                            const Commands& commands,
                                            std::string actor);

  // `state` must not have changed since the check.
  void Apply(State& state) const;

 private:
  CheckedBatch(const Commands& commands, std::string actor,
               std::vector<Newcomer> newcomers)
      : commands_(&commands),
        actor_(std::move(actor)),
        newcomers_(std::move(newcomers)) {}

  const Commands* commands_;
  std::string actor_;
  std::vector<Newcomer>
      newcomers_;  // For each new character or avatar, in order.
};

}  // namespace milieu

#endif  // MILIEU_SIM_COMMANDS_H_
