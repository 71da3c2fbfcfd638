#ifndef MILIEU_SIM_MODULES_CHARACTERS_CHARACTERS_H_
#define MILIEU_SIM_MODULES_CHARACTERS_CHARACTERS_H_

#include "sim/module/command.h"
#include "sim/module/module.h"

namespace milieu {

// Adds and removes characters by command. It has no state of its own.
class CharactersModule : public Module {
 public:
  static constexpr const char* kName = "characters";

  using Module::Module;

  void CheckCuesOnFloor(Faults& faults) const override;
};

MILIEU_DECLARE_COMMAND(kAddCharacter, v1::Character);
MILIEU_DECLARE_COMMAND(kRemoveCharacter, v1::RemoveCharacter);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CHARACTERS_CHARACTERS_H_
