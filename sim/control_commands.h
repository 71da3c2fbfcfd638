#ifndef MILIEU_SIM_CONTROL_COMMANDS_H_
#define MILIEU_SIM_CONTROL_COMMANDS_H_

// The commands for users' characters.

#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "milieu/v1/command.pb.h"
#include "sim/state.h"

namespace milieu {

// Follows who holds whom through one actor's batch, without changing the state.
class ControlRehearsal {
 public:
  ControlRehearsal(const State& state, std::string actor)
      : state_(state), actor_(std::move(actor)) {}

  // Whether this character is the actor's avatar, held now or not.
  bool IsOwnAvatar(const std::string& character) const;

  // For any command that is well formed and whose characters exist.
  absl::Status Check(const v1::Command& command, const std::string& field);

 private:
  struct Holder {
    std::string participant;  // Empty for nobody.
    bool avatar = false;
    bool lapsed = false;
  };

  Holder HolderOf(const std::string& character) const;
  absl::Status RequireNoOther(const std::string& character,
                              const std::string& field) const;
  absl::Status RequireOwn(const std::string& character,
                          const std::string& field) const;

  const State& state_;
  std::string actor_;
  absl::flat_hash_map<std::string, Holder> changes_;
};

// The character that `take` is about.
const std::string& CharacterOf(const v1::TakeCharacter& take);

// Does nothing for a command of another kind. An avatar has come into the world
// before, and is taken out of it afterwards.
void ApplyControlCommand(State& state, const v1::Command& command,
                         const std::string& actor);

}  // namespace milieu

#endif  // MILIEU_SIM_CONTROL_COMMANDS_H_
