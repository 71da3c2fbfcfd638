#include "sim/drama/theatre.h"

#include <algorithm>

namespace milieu {

Theatre::Theatre(Situation& situation, std::span<const Play> plays)
    : situation_(situation) {
  performances_.reserve(plays.size());
  for (const Play& play : plays)
    performances_.emplace_back(play, performances_.size(), situation);
}

Performance* Theatre::Find(const std::string& id) {
  const auto found =
      std::ranges::find_if(performances_, [&](const Performance& performance) {
        return performance.play().drama->id() == id;
      });
  return found == performances_.end() ? nullptr : &*found;
}

void Theatre::Think(Slot slot, Intent& intent, Outbox& /*outbox*/) {
  intent = *intents_.at(slot);
}

void Theatre::Advance(Outbox& outbox) {
  situation_.spectacles.clear();
  intents_.clear();
  for (Performance& performance : performances_) {
    performance.Advance(outbox);
    for (const Player& player : performance.players())
      intents_[player.who.slot] = &player.intent;
  }
  situation_.deeds.clear();
}

void Theatre::Forget(Slot slot, Outbox& outbox) {
  if (!situation_.minds[slot].staged) return;
  for (Performance& performance : performances_) {
    if (std::ranges::any_of(performance.players(), [&](const Player& player) {
          return player.who.slot == slot;
        }))
      performance.Abandon(outbox);
  }
}

void Theatre::Transfer(Archive& archive) {
  if (archive.format() < 3) return;
  for (Performance& performance : performances_) archive(performance);
}

}  // namespace milieu
