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

// Applies a command that has passed all checks. It cannot fail.
using CommandEffect = std::function<void(State&)>;
using PreparedCommand = absl::StatusOr<CommandEffect>;

// Collects the results of a command's checks that hold in any world.
class CommandValidator {
 public:
  // A character that the command needs, and the field that names it.
  struct Reference {
    std::string id;
    std::string field;
  };
  using CharacterCheck = void (*)(const v1::Character&,
                                  const std::string& field, Faults&);

  CommandValidator(Faults& faults, CharacterCheck check_character)
      : faults_(faults), check_character_(check_character) {}

  Faults& faults() { return faults_; }

  // Checks that `id` is well formed, and notes that its character must exist.
  void RequireCharacter(const std::string& id, const std::string& field);
  // Only notes that the character must exist. Ignores an empty id.
  void NoteCharacter(const std::string& id, const std::string& field) {
    if (!id.empty()) characters_.push_back({id, field});
  }
  // Checks the description of a character that the command adds.
  void CheckNewCharacter(const v1::Character& character,
                         const std::string& field) {
    check_character_(character, field, faults_);
  }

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

// Declares the handler of a kind, whose two functions the module then defines.
// `field` is the command's path for messages, as in "commands[1].say".
//
// Validate() reports what is wrong in any world. It also runs on a scenario's
// cues.
//
// Prepare() runs if Validate() found nothing and the required characters exist.
// It checks the command against the world as the batch's earlier commands will
// leave it, records its own change in `batch`, and returns its effect. The
// effect may keep references to `command` and `batch`.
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
