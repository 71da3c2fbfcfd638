#include "sim/agent/minds.h"

#include <initializer_list>

namespace milieu {

void Minds::Resize(size_t slots) {
  minds_.resize(slots);
  basic_intents_.resize(slots);
  extra_intents_.Resize(slots);
  moods_.Resize(slots);
  attentions_.Resize(slots);
}

void Minds::Remove(Slot slot) {
  minds_[slot] = {};
  set_intent(slot, {});
  moods_.Clear(slot);
  attentions_.Clear(slot);
}

void Minds::Serialize(Archive& archive, Arbiter& arbiter) {
  Resize(archive.Length(size()));
  arbiter.Resize(size());
  for (Slot slot = 0; slot < size(); ++slot) {
    Mind& mind = minds_[slot];
    int32_t activity = mind.activity;
    Mood saved_mood = mood(slot);
    Intent saved_intent = intent(slot);
    Attention saved_attention = attention(slot);
    const auto restore_claims =
        [&](std::initializer_list<Priority> priorities) {
          if (archive.format() >= 4) return;
          for (const Priority priority : priorities) {
            bool claimed = false;
            archive(claimed);
            if (claimed) arbiter.RestoreClaim(slot, priority);
          }
        };
    archive(mind.speed, mind.urgency, saved_mood, activity);
    restore_claims(
        {Priority::kEscape, Priority::kCommandedGoal, Priority::kEmotionGoal});
    archive(saved_intent);
    if (archive.format() >= 3) {
      restore_claims(
          {Priority::kDrama, Priority::kWatching, Priority::kUserControl});
      archive(mind.anchored, saved_attention);
    }
    if (!archive.restoring()) continue;
    mind.activity = activity;
    set_mood(slot, saved_mood);
    set_intent(slot, saved_intent);
    set_attention(slot, saved_attention);
  }
}

}  // namespace milieu
