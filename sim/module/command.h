#ifndef MILIEU_SIM_MODULE_COMMAND_H_
#define MILIEU_SIM_MODULE_COMMAND_H_

#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/v1/command.pb.h"
#include "sim/module/command_batch.h"
#include "sim/module/state.h"
#include "sim/scenario/faults.h"

namespace milieu {

// A function that applies a command that has passed all checks. It cannot fail.
using CommandEffect = std::function<void(State&)>;
// A command's effect, or the error with which the command is refused.
using PreparedCommand = absl::StatusOr<CommandEffect>;

// Collects the faults of a command that do not depend on a world's state, and
// the characters that the command refers to.
class CommandValidator {
 public:
  // A character that the command needs, and the field that names it.
  struct Reference {
    std::string id;
    std::string field;
  };
  // A function that checks the fields of a new character.
  using CharacterCheck = void (*)(const v1::Character&,
                                  const std::string& field, Faults&);

  CommandValidator(Faults& faults, CharacterCheck check_character)
      : faults_(faults), check_character_(check_character) {}

  Faults& faults() { return faults_; }

  // Checks that `id` is well formed, and records that this character must
  // exist.
  void RequireCharacter(const std::string& id, const std::string& field);
  // Records that the character must exist, without checking the form of `id`.
  // Ignores an empty id.
  void NoteCharacter(const std::string& id, const std::string& field) {
    if (!id.empty()) characters_.push_back({id, field});
  }
  // Checks the description of a character that the command adds.
  void CheckNewCharacter(const v1::Character& character,
                         const std::string& field) {
    check_character_(character, field, faults_);
  }

  // The characters that must exist for the command to be accepted.
  const std::vector<Reference>& characters() const { return characters_; }

 private:
  Faults& faults_;
  CharacterCheck check_character_;
  std::vector<Reference> characters_;
};

// Implements one kind of command. The build fails unless a module specialises
// this template for each kind in command.proto, by MILIEU_DECLARE_COMMAND.
template <v1::Command::KindCase kKind>
struct CommandHandler;

// Declares the handler of one kind of command. The module then defines its two
// functions. `field` is the command's path for messages, as in
// "commands[1].say".
//
// Validate() reports the faults that do not depend on a world's state. It also
// runs on a scenario's cues.
//
// Prepare() runs if Validate() found no error and the required characters
// exist. It checks the command against the world as the batch's earlier
// commands will leave it, records the command's change in `batch`, and returns
// the command's effect. The effect may keep references to `command` and
// `batch`.
#define MILIEU_DECLARE_COMMAND(kind, Message)                              \
  template <>                                                              \
  struct CommandHandler<v1::Command::kind> {                               \
    static void Validate(const Message& command, const std::string& field, \
                         CommandValidator& validator);                     \
    static PreparedCommand Prepare(const Message& command,                 \
                                   const std::string& field,               \
                                   CommandBatch& batch);                   \
  }

}  // namespace milieu

#endif  // MILIEU_SIM_MODULE_COMMAND_H_
