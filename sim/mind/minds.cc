#include "sim/mind/minds.h"

namespace milieu {

void Minds::Resize(size_t slots) {
  minds_.resize(slots);
  walks_.resize(slots);
  manners_.Resize(slots);
  moods_.Resize(slots);
  attentions_.Resize(slots);
}

void Minds::Remove(Slot slot) {
  minds_[slot] = {};
  set_intent(slot, {});
  moods_.Clear(slot);
  attentions_.Clear(slot);
}

void Minds::Transfer(Archive& archive) {
  Resize(archive.Length(size()));
  for (Slot slot = 0; slot < size(); ++slot) {
    Mind& mind = minds_[slot];
    int32_t activity = mind.activity;
    Mood its_mood = mood(slot);
    Intent its_intent = intent(slot);
    Attention its_attention = attention(slot);
    archive(mind.speed, mind.urgency, its_mood, activity, mind.alarmed,
            mind.summoned, mind.driven, its_intent);
    if (archive.format() >= 3)
      archive(mind.staged, mind.watching, mind.held, mind.anchored,
              its_attention);
    if (!archive.restoring()) continue;
    mind.activity = activity;
    set_mood(slot, its_mood);
    set_intent(slot, its_intent);
    set_attention(slot, its_attention);
  }
}

}  // namespace milieu
