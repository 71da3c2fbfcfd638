#include "sim/modules/emotions/emotions.h"

#include <cstdint>
#include <vector>

#include "sim/expression/face.h"
#include "sim/modules/conversation/conversation.h"
#include "sim/modules/emotion_goal/emotion_goal.h"
#include "sim/modules/emotions/parameters.h"
#include "sim/modules/escape/escape.h"

namespace milieu {
namespace {

namespace params = emotion_parameters;

}  // namespace

void EmotionsModule::Feel(Workers& workers) {
  if (shared_.tick % shared_.think_period != 0) return;
  const ConversationSystem& conversations =
      state_.Get<ConversationActivity>().system();
  auto& escape = state_.Get<EscapeActivity>();
  const float dt = shared_.think_interval();
  if (!shared_.feelings.empty()) {
    group_by_slot_.assign(conversations.slots(), 0);
    for (GroupIndex index = 0; index < conversations.group_count(); ++index) {
      for (const Slot slot : conversations.group(index).members)
        group_by_slot_[slot] = index + 1;
    }
    contagion_.Spread(
        {shared_.bodies, shared_.doors.terrain(), group_by_slot_,
         escape.receptivity(), shared_.tick / shared_.think_period},
        dt, shared_.feelings, workers);
  }
  escape.Appraise(dt);
  if (shared_.feelings.empty()) return;
  for (Slot slot = 0; slot < shared_.bodies.size(); ++slot) {
    if (shared_.bodies.present[slot] != 0) UpdateDominantEmotion(slot);
  }
}

void EmotionsModule::UpdateDominantEmotion(Slot slot) {
  AffectTraits& affect_traits = shared_.feelings.affect_traits(slot);
  int dominant = kNoEmotion;
  float highest = params::kMinDominantLevel;
  for (int emotion = 0;
       emotion < static_cast<int>(shared_.feelings.emotions().size());
       ++emotion) {
    const float level =
        shared_.feelings.Level(emotion, slot) +
        (emotion == affect_traits.dominant ? params::kDominanceHysteresis : 0);
    if (level <= highest) continue;
    highest = level;
    dominant = emotion;
  }
  if (dominant != affect_traits.dominant) {
    affect_traits.dominant = static_cast<int8_t>(dominant);
    state_.Get<EmotionGoalActivity>().OnDominantEmotionChanged(slot, dominant);
    if (v1::Event* event = state_.events.AddEvent()) {
      event->mutable_emotion_changed()->set_character(
          shared_.registry.id(slot));
      if (dominant != kNoEmotion)
        event->mutable_emotion_changed()->set_emotion(
            shared_.feelings.emotions()[dominant].id);
    }
  }
  UpdateExpression(shared_, slot);
}

void EmotionsModule::WriteSnapshot(SnapshotWriter& writer) const {
  Snapshot& snapshot = writer.snapshot();
  const Feelings& feelings = shared_.feelings;
  if (feelings.empty()) return;
  std::vector<int> active;
  for (int i = 0; i < static_cast<int>(feelings.emotions().size()); ++i) {
    if (!feelings.IsActive(i)) continue;
    active.push_back(i);
    snapshot.emotions.push_back(
        {feelings.emotions()[i].id, feelings.emotions()[i].expression});
  }
  auto character = snapshot.characters.begin();
  for (Slot slot = 0; slot < shared_.bodies.size(); ++slot) {
    if (shared_.bodies.present[slot] == 0) continue;
    const AffectTraits& affect_traits = feelings.affect_traits(slot);
    if (affect_traits.dominant != kNoEmotion)
      character->emotion = feelings.emotions()[affect_traits.dominant].id;
    character->energy = affect_traits.energy;
    character->showiness = affect_traits.showiness;
    character->first_level = snapshot.levels.size();
    for (const int emotion : active)
      snapshot.levels.push_back(feelings.Level(emotion, slot));
    ++character;
  }
}

}  // namespace milieu
