#ifndef MILIEU_SIM_MODULES_EMOTIONS_EMOTIONS_H_
#define MILIEU_SIM_MODULES_EMOTIONS_EMOTIONS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "sim/affect/contagion.h"
#include "sim/module/command.h"
#include "sim/module/module.h"
#include "sim/modules/emotions/checks.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Spreads emotions between characters, finds each one's dominant emotion, and
// changes emotions by command. The levels are in SharedState::feelings.
class EmotionsModule : public Module {
 public:
  static constexpr const char* kName = "emotions";

  using Module::Module;

  static void CheckScenario(ScenarioChecker& checker);
  static void CheckDescription(const auto& description,
                               const std::string& field, Faults& faults) {
    if (description.has_affect())
      CheckAffect(description.affect(), field + ".affect", faults);
  }

  // Updates a character's dominant emotion, and the goal, mood and face that
  // follow from it. Call this after its levels have changed.
  void UpdateDominantEmotion(Slot slot);

  absl::Status PrepareSpawn(const v1::Character& character,
                            const std::string& field,
                            CommandBatch& batch) const override;
  void OnSpawn(Slot slot, const SpawnDesc& spawn) override {
    if (spawn.affect != nullptr) UpdateDominantEmotion(slot);
  }
  // Spreads emotions and updates the dominant ones. It does so only once in
  // each think period, so that the outcome does not depend on the tick rate.
  void Feel(Workers& workers) override;
  void WriteSnapshot(SnapshotWriter& writer) const override;

 private:
  // Scratch space, which is not saved.
  Contagion contagion_;
  // By slot: the index of the character's conversation plus 1, or 0 for none.
  std::vector<uint32_t> group_by_slot_;
};

MILIEU_DECLARE_COMMAND(kSetEmotion, v1::ChangeEmotion);
MILIEU_DECLARE_COMMAND(kShiftEmotion, v1::ChangeEmotion);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_EMOTIONS_EMOTIONS_H_
