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

// Makes characters flee from hazards, wait until the last hazard has ended, and
// go back. It implements "An Emotion Model of Virtual Human in Emergent
// Events".
class EscapeActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "escape";

  explicit EscapeActivity(State& state)
      : ActivityModule(state, {Priority::kEscape}), exit_choice_(shared_) {}

  // The hazards that are in force.
  const std::vector<Hazard>& hazards() const { return hazards_; }
  void StartHazard(const v1::Hazard& hazard, EventQueue& events);
  void EndHazard(const std::string& id, EventQueue& events);

  // By slot: the factor (0 or 1) on the fear and hope that contagion adds under
  // the emergency rule. It is empty until the first hazard.
  std::span<const float> receptivity() const { return receptivity_; }
  // Advances every character's fear, hope and energy by `dt` seconds, and
  // decides who starts to flee or to go back. Call it after contagion.
  void Appraise(float dt);

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_ESCAPE;
  }
  void Think(Slot slot, Intent& intent, EventQueue& events) override;
  void Advance(EventQueue& events) override;
  void Resize(size_t slots) override;
  void OnRemove(Slot slot, EventQueue& events) override;
  void Serialize(Archive& archive) override {
    archive(hazards_, refuges_, escapees_, receptivity_, exit_choice_,
            all_clear_tick_);
  }
  void CheckCuesOnFloor(Faults& faults) const override;
  void WriteSnapshot(SnapshotWriter& writer) const override;

 private:
  // One character's progress in an escape.
  struct Escapee {
    enum class Stage : uint8_t {
      kCalm,       // The character is not escaping.
      kSearching,  // It is looking for a way out that it does not know.
      kFleeing,    // It is on its way to a refuge.
      kSafe,       // It waits for the hazards to end and its fear to fade.
      kReturning   // It is walking back to `home`.
    };

    Stage stage = Stage::kCalm;
    bool returns = false;       // Whether it goes back to `home` afterwards.
    bool outside = false;       // Whether it has left the endangered area.
    int32_t refuge = kNoPlace;  // The safe place or exit that it flees to.
    uint32_t since = 0;         // The tick of the last EnterStage().
    Vec2 home;                  // Its position when it was alarmed.
    // D in the paper's equations 8 and 9: the metres from where the character
    // left the endangered area to its refuge.
    float outdoor_distance = 0;
    Vec2 leader;  // The offset to the character that it follows, or zero.

    void Serialize(Archive& archive) {
      archive(stage, returns, outside, refuge, since, home, outdoor_distance,
              leader);
    }
  };

  struct Threat;

  // Sets the character's stage, claims or releases it accordingly, and wakes
  // it.
  void EnterStage(Slot slot, Escapee::Stage stage);
  // Updates `refuges_`. Characters then choose their refuges again, or stop if
  // no hazard is left.
  void OnHazardsChanged();
  // Alarms a character if necessary, and advances its fear and hope by `dt`
  // seconds. Runs only while a hazard is in force.
  void UpdateFear(Slot slot, const Threat& threat, float dt);
  // The parts of Think() for the stages kSearching and kFleeing.
  void Search(Slot slot, Intent& intent);
  void Flee(Slot slot, Intent& intent, EventQueue& events);
  float SecondsSince(uint32_t tick) const {
    return static_cast<float>(shared_.tick - tick) * shared_.dt;
  }

  std::vector<Hazard> hazards_;
  // The safe places and exits that are out of every hazard's reach.
  std::vector<int32_t> refuges_;
  // Both are indexed by slot, and are empty until the first hazard.
  std::vector<Escapee> escapees_;
  std::vector<float> receptivity_;
  ExitChoice exit_choice_;
  uint32_t all_clear_tick_ = 0;  // The tick at which the last hazard ended.
};

MILIEU_DECLARE_COMMAND(kStartHazard, v1::Hazard);
MILIEU_DECLARE_COMMAND(kEndHazard, v1::EndHazard);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_ESCAPE_ESCAPE_H_
