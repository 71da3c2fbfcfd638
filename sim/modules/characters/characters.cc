#include "sim/modules/characters/characters.h"

#include <string>
#include <utility>

#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

void CharactersModule::CheckCuesOnFloor(Faults& faults) const {
  ForEachCue(state_.compiled.scenario, [&](const v1::Command& command,
                                           const std::string& field) {
    if (!command.has_add_character() || faults.full()) return;
    Packing empty;
    SpawnPlacer(state_.compiled, shared_.seed, 0, empty, faults)
        .PlaceCharacter(command.add_character(), 0, field + ".add_character");
  });
}

void CommandHandler<v1::Command::kAddCharacter>::Validate(
    const v1::Character& command, const std::string& field,
    CommandValidator& validator) {
  validator.CheckNewCharacter(command, field);
}

PreparedCommand CommandHandler<v1::Command::kAddCharacter>::Prepare(
    const v1::Character& command, const std::string& field,
    CommandBatch& batch) {
  absl::StatusOr<SpawnDesc> spawn = batch.PrepareSpawn(command, field);
  if (!spawn.ok()) return spawn.status();
  return [spawn = *std::move(spawn)](State& state) { state.Spawn(spawn); };
}

void CommandHandler<v1::Command::kRemoveCharacter>::Validate(
    const v1::RemoveCharacter& command, const std::string& field,
    CommandValidator& validator) {
  validator.RequireCharacter(command.character(), field + ".character");
}

PreparedCommand CommandHandler<v1::Command::kRemoveCharacter>::Prepare(
    const v1::RemoveCharacter& command, const std::string& /*field*/,
    CommandBatch& batch) {
  return batch.PrepareRemoval(command.character());
}

}  // namespace milieu
