#ifndef MILIEU_SIM_MODULES_DRAMA_DRAMA_H_
#define MILIEU_SIM_MODULES_DRAMA_DRAMA_H_

#include <vector>

#include "absl/container/flat_hash_map.h"
#include "sim/module/command.h"
#include "sim/module/module.h"
#include "sim/modules/drama/drama_instance.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Runs the scenario's dramas, and controls the characters that have a role in
// one.
class DramaActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "drama";

  explicit DramaActivity(State& state);

  static void CheckScenario(ScenarioChecker& checker);

  // One instance for each drama of the scenario, in the same order.
  const std::vector<DramaInstance>& instances() const { return instances_; }
  // The drama at this index in the scenario.
  DramaInstance& instance(size_t index) { return instances_[index]; }

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_DRAMA;
  }
  void Think(Slot slot, Intent& intent, EventQueue& events) override;
  void Advance(EventQueue& events) override;
  void OnRemove(Slot slot, EventQueue& events) override;
  void Serialize(Archive& archive) override;
  void WriteSnapshot(SnapshotWriter& writer) const override;

 private:
  std::vector<DramaInstance> instances_;
  // Each cast member's intent for this tick. It is not saved, because Advance()
  // rebuilds it.
  absl::flat_hash_map<Slot, const Intent*> intents_;
};

MILIEU_DECLARE_COMMAND(kStartDrama, v1::StartDrama);
MILIEU_DECLARE_COMMAND(kStopDrama, v1::StopDrama);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_DRAMA_H_
