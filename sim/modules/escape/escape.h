#ifndef MILIEU_SIM_MODULES_ESCAPE_ESCAPE_H_
#define MILIEU_SIM_MODULES_ESCAPE_ESCAPE_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sim/agent/exit_choice.h"
#include "sim/module/command.h"
#include "sim/module/module.h"
#include "sim/modules/escape/hazards.h"

namespace milieu {

// Fleeing from hazards, waiting for the all-clear and going back.
class EscapeActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "escape";

  explicit EscapeActivity(State& state)
      : ActivityModule(state, {Priority::kEscape}), exit_choice_(shared_) {}

  const std::vector<Hazard>& hazards() const { return hazards_; }
  void StartHazard(const v1::Hazard& hazard, EventQueue& events);
  void EndHazard(const std::string& id, EventQueue& events);

  // By slot, or empty: how far the emergency rule may add to fear and hope.
  std::span<const float> openness() const { return openness_; }
  // After emotions have spread for `dt` seconds: who is alarmed, and their
  // fear, hope and energy.
  void Appraise(float dt);

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_ESCAPE;
  }
  void Think(Slot slot, Intent& intent, EventQueue& events) override;
  void Advance(EventQueue& events) override;
  void Resize(size_t slots) override;
  void OnRemove(Slot slot, EventQueue& events) override;
  void Serialize(Archive& archive) override {
    archive(hazards_, refuges_, escapees_, openness_, exit_choice_, all_clear_);
  }
  void CheckCuesOnFloor(Faults& faults) const override;
  void WriteSnapshot(SnapshotWriter& writer) const override;

 private:
  struct Escapee {
    enum class Stage : uint8_t {
      kCalm,
      kSearching,
      kFleeing,
      kSafe,
      kReturning
    };

    Stage stage = Stage::kCalm;
    bool returns = false;  // Whether it has a spot to go back to.
    bool outside = false;  // Whether it has got out of the danger's zone.
    int32_t refuge = kNoPlace;
    uint32_t since = 0;  // The tick at which the stage began.
    Vec2 home;
    float outdoor_way = 0;  // D: metres from where it got out to its refuge.
    Vec2 leader;            // The offset to whom it follows; zero for nobody.

    void Serialize(Archive& archive) {
      archive(stage, returns, outside, refuge, since, home, outdoor_way,
              leader);
    }
  };

  struct Threat;

  void Enter(Slot slot, Escapee::Stage stage);
  void Replan();
  void UpdateFear(Slot slot, const Threat& threat, float dt);
  void Search(Slot slot, Intent& intent);
  void Flee(Slot slot, Intent& intent, EventQueue& events);
  float SecondsSince(uint32_t tick) const {
    return static_cast<float>(shared_.tick - tick) * shared_.dt;
  }

  std::vector<Hazard> hazards_;
  std::vector<int32_t> refuges_;
  // Both are empty until the first hazard.
  std::vector<Escapee> escapees_;
  std::vector<float> openness_;
  ExitChoice exit_choice_;
  uint32_t all_clear_ = 0;  // The tick at which the last hazard ended.
};

MILIEU_DECLARE_COMMAND(kStartHazard, v1::Hazard);
MILIEU_DECLARE_COMMAND(kEndHazard, v1::EndHazard);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_ESCAPE_ESCAPE_H_
