#include "sim/modules/emotion_goal/emotion_goal.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/module/command_batch.h"

namespace milieu {

void EmotionGoalActivity::GrowToInclude(Slot slot) {
  if (slot < goals_.size()) return;
  goals_.resize(slot + 1);
  follower_.Resize(slot + 1);
}

void EmotionGoalActivity::CheckScenario(ScenarioChecker& checker) {
  const v1::Scenario& scenario = checker.scenario();
  for (int i = 0; i < scenario.emotions_size(); ++i)
    checker.RequireGoal(scenario.emotions(i).goal(),
                        fmt::format("emotions[{}].goal", i));
  ForEachDescription(scenario, [&](const auto& description,
                                   const std::string& field) {
    for (int i = 0; i < description.affect().emotions_size(); ++i) {
      checker.RequireGoal(description.affect().emotions(i).goal(),
                          fmt::format("{}.affect.emotions[{}].goal", field, i));
    }
  });
}

absl::Status EmotionGoalActivity::PrepareSpawn(const v1::Character& character,
                                               const std::string& field,
                                               CommandBatch& batch) const {
  absl::Status status;
  for (int i = 0; i < character.affect().emotions_size(); ++i) {
    status.Update(batch.RequirePlaces(
        character.affect().emotions(i).goal(),
        fmt::format("{}.affect.emotions[{}].goal", field, i)));
  }
  return status;
}

void EmotionGoalActivity::OnSpawn(Slot slot, const SpawnDesc& spawn) {
  if (spawn.affect == nullptr) return;
  const CompiledScenario& compiled = state_.compiled;
  for (const v1::EmotionProfile& profile : spawn.affect->emotions()) {
    if (!profile.has_goal()) continue;
    GrowToInclude(slot);
    goals_[slot].push_back({FindEmotion(compiled.emotions, profile.emotion()),
                            compiled.ToItinerary(profile.goal())});
  }
}

void EmotionGoalActivity::OnDominantEmotionChanged(Slot slot, int emotion) {
  static const Itinerary kNone;
  const Itinerary* itinerary =
      emotion == kNoEmotion ? &kNone : &state_.compiled.emotion_goals[emotion];
  if (slot < goals_.size()) {
    const auto own = std::ranges::find(goals_[slot], emotion, &Goal::emotion);
    if (own != goals_[slot].end()) itinerary = &own->itinerary;
  }
  Arbiter& arbiter = shared_.arbiter;
  if (itinerary->empty() && !arbiter.HasClaim(slot, Priority::kEmotionGoal))
    return;
  arbiter.SetClaim(slot, Priority::kEmotionGoal, !itinerary->empty());
  // This is a copy, because growing `goals_` may move the original.
  const Itinerary chosen = *itinerary;
  GrowToInclude(slot);
  follower_.SetGoal(slot, chosen);
}

void EmotionGoalActivity::Think(Slot slot, Intent& intent, EventQueue& events) {
  if (follower_.IsUnderWay(slot)) follower_.Think(slot, intent, events);
}

void EmotionGoalActivity::OnRemove(Slot slot, EventQueue& /*events*/) {
  if (slot >= goals_.size()) return;
  goals_[slot].clear();
  follower_.OnRemove(slot);
}

void EmotionGoalActivity::Serialize(Archive& archive) {
  archive(goals_);
  follower_.Serialize(archive);
}

}  // namespace milieu
