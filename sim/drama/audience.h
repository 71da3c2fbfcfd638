#ifndef MILIEU_SIM_DRAMA_AUDIENCE_H_
#define MILIEU_SIM_DRAMA_AUDIENCE_H_

#include <cstdint>
#include <vector>

#include "sim/mind/activity.h"
#include "sim/mind/situation.h"

namespace milieu {

// Watching a drama. When one grows tense, those nearby glance at it, and the
// curious among the free come to stand round it.
class Audience : public Activity {
 public:
  explicit Audience(Situation& situation) : situation_(situation) {}

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_WATCHING;
  }
  bool Wants(Slot slot) const override {
    return situation_.minds[slot].watching && !situation_.minds[slot].summoned;
  }
  void Think(Slot slot, Intent& intent, Outbox& outbox) override;
  void Advance(Outbox& outbox) override;
  void Forget(Slot slot, Outbox& outbox) override;
  void Transfer(Archive& archive) override {
    if (archive.format() >= 3) archive(onlookers_);
  }

 private:
  struct Onlooker {
    Slot slot = kNoSlot;
    int32_t drama = 0;
    Vec2 spot;
    uint32_t bored = 0;  // The tick at which it leaves, unless things heat up.

    void Transfer(Archive& archive) { archive(slot, drama, spot, bored); }
  };

  const Spectacle* SpectacleOf(int32_t drama) const;
  void Attract(const Spectacle& spectacle);
  Vec2 SpotFor(Slot slot, const Spectacle& spectacle) const;
  bool Stays(Onlooker& onlooker) const;

  Situation& situation_;
  std::vector<Onlooker> onlookers_;  // In order of slot.
};

}  // namespace milieu

#endif  // MILIEU_SIM_DRAMA_AUDIENCE_H_
