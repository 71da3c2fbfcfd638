#ifndef MILIEU_SIM_MODULES_EMOTION_GOAL_EMOTION_GOAL_H_
#define MILIEU_SIM_MODULES_EMOTION_GOAL_EMOTION_GOAL_H_

#include <vector>

#include "sim/agent/itinerary.h"
#include "sim/module/module.h"
#include "sim/modules/travel/itinerary_follower.h"
#include "sim/scenario/validate/scenario_checker.h"

namespace milieu {

// Going where the dominant emotion leads, and staying there while it lasts.
class EmotionGoalActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "emotion_goal";

  // A character's own goal for one emotion.
  struct Goal {
    int32_t emotion = kNoEmotion;
    Itinerary itinerary;

    void Serialize(Archive& archive) { archive(emotion, itinerary); }
  };

  explicit EmotionGoalActivity(State& state)
      : ActivityModule(state, {Priority::kEmotionGoal}), follower_(shared_) {}

  static void CheckScenario(ScenarioChecker& checker);

  // `emotion` has become dominant, or with kNoEmotion none is.
  void Follow(Slot slot, int emotion);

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
  void MakeRoomFor(Slot slot);

  // Both reach only as far as the last slot that has needed them.
  std::vector<std::vector<Goal>> goals_;
  ItineraryFollower follower_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_EMOTION_GOAL_EMOTION_GOAL_H_
