#include "sim/solo/impulse.h"

#include <algorithm>

namespace milieu {

void Impulse::MakeRoomFor(Slot slot) {
  if (slot < goals_.size()) return;
  goals_.resize(slot + 1);
  travel_.Resize(slot + 1);
}

void Impulse::SetGoals(Slot slot, const std::vector<Goal>& goals) {
  if (goals.empty()) return;
  MakeRoomFor(slot);
  goals_[slot] = goals;
}

void Impulse::Follow(Slot slot, int emotion) {
  static const Itinerary kNone;
  const Itinerary* itinerary =
      emotion == kNoEmotion ? &kNone : &usual_[emotion];
  if (slot < goals_.size()) {
    const auto own = std::ranges::find(goals_[slot], emotion, &Goal::emotion);
    if (own != goals_[slot].end()) itinerary = &own->itinerary;
  }
  Mind& mind = situation_.minds[slot];
  if (itinerary->empty() && !mind.driven) return;
  mind.driven = !itinerary->empty();
  const Itinerary chosen = *itinerary;  // Making room may move it.
  MakeRoomFor(slot);
  travel_.SetGoal(slot, chosen);
}

void Impulse::Think(Slot slot, Intent& intent, Outbox& outbox) {
  if (travel_.Wants(slot)) travel_.Think(slot, intent, outbox);
}

void Impulse::Forget(Slot slot, Outbox& outbox) {
  if (slot >= goals_.size()) return;
  goals_[slot].clear();
  travel_.Forget(slot, outbox);
}

void Impulse::Transfer(Archive& archive) {
  archive(goals_);
  travel_.Transfer(archive);
}

}  // namespace milieu
