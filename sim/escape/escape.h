#ifndef MILIEU_SIM_ESCAPE_ESCAPE_H_
#define MILIEU_SIM_ESCAPE_ESCAPE_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sim/escape/hazards.h"
#include "sim/mind/activity.h"
#include "sim/mind/exit_choice.h"
#include "sim/mind/situation.h"

namespace milieu {

// Fleeing from hazards, waiting for the all-clear and going back.
class Escape : public Activity {
 public:
  explicit Escape(Situation& situation)
      : situation_(situation), exit_choice_(situation) {}

  const std::vector<Hazard>& hazards() const { return hazards_; }
  void Start(const v1::Hazard& hazard, Outbox& outbox);
  void End(const std::string& id, Outbox& outbox);

  // By slot, or empty: how far the emergency rule may add to fear and hope.
  std::span<const float> openness() const { return openness_; }
  // After emotions have spread for `dt` seconds: who is alarmed, and their
  // fear, hope and energy.
  void Appraise(float dt);

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_ESCAPE;
  }
  bool Wants(Slot slot) const override {
    return situation_.minds[slot].alarmed && !situation_.minds[slot].held;
  }
  void Think(Slot slot, Intent& intent, Outbox& outbox) override;
  void Advance(Outbox& outbox) override;
  void Resize(size_t slots) override;
  void Forget(Slot slot, Outbox& outbox) override;
  void Transfer(Archive& archive) override {
    archive(hazards_, refuges_, escapees_, openness_, exit_choice_, all_clear_);
  }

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

    void Transfer(Archive& archive) {
      archive(stage, returns, outside, refuge, since, home, outdoor_way,
              leader);
    }
  };

  struct Threat;

  void Enter(Slot slot, Escapee::Stage stage);
  void Replan();
  void Feel(Slot slot, const Threat& threat, float dt);
  void Search(Slot slot, Intent& intent);
  void Flee(Slot slot, Intent& intent, Outbox& outbox);
  float SecondsSince(uint32_t tick) const {
    return static_cast<float>(situation_.tick - tick) * situation_.dt;
  }

  Situation& situation_;
  std::vector<Hazard> hazards_;
  std::vector<int32_t> refuges_;
  // Both are empty until the first hazard.
  std::vector<Escapee> escapees_;
  std::vector<float> openness_;
  ExitChoice exit_choice_;
  uint32_t all_clear_ = 0;  // The tick at which the last hazard ended.
};

}  // namespace milieu

#endif  // MILIEU_SIM_ESCAPE_ESCAPE_H_
