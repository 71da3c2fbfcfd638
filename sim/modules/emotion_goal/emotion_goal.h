#ifndef MILIEU_SIM_MODULES_EMOTION_GOAL_EMOTION_GOAL_H_
#define MILIEU_SIM_MODULES_EMOTION_GOAL_EMOTION_GOAL_H_

#include <vector>

#include "sim/agent/itinerary.h"
#include "sim/module/module.h"
#include "sim/modules/travel/itinerary_follower.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Walks a character to the goal of its dominant emotion, and keeps it there
// while that emotion stays dominant.
class EmotionGoalActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "emotion_goal";

  // A character's own goal for one emotion. It overrides the emotion's goal.
  struct Goal {
    int32_t emotion = kNoEmotion;
    Itinerary itinerary;

    void Serialize(Archive& archive) { archive(emotion, itinerary); }
  };

  explicit EmotionGoalActivity(State& state)
      : ActivityModule(state, {Priority::kEmotionGoal}), follower_(shared_) {}

  static void CheckScenario(ScenarioChecker& checker);

  // Sends the character to the goal of its new dominant `emotion`. Releases the
  // character if `emotion` is kNoEmotion or has no goal.
  void OnDominantEmotionChanged(Slot slot, int emotion);

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_IMPULSE;
  }
  void Think(Slot slot, Intent& intent, EventQueue& events) override;
  void Advance(EventQueue& /*events*/) override { follower_.Advance(); }
  absl::Status PrepareSpawn(const v1::Character& character,
                            const std::string& field,
                            CommandBatch& batch) const override;
  void OnSpawn(Slot slot, const SpawnDesc& spawn) override;
  void OnRemove(Slot slot, EventQueue& events) override;
  void Serialize(Archive& archive) override;

 private:
  // Grows `goals_` and `follower_` so that they include `slot`.
  void GrowToInclude(Slot slot);

  // Both are indexed by slot, and end at the last slot that has needed them.
  std::vector<std::vector<Goal>> goals_;
  ItineraryFollower follower_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_EMOTION_GOAL_EMOTION_GOAL_H_
