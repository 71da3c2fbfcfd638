#ifndef MILIEU_SIM_SOLO_IMPULSE_H_
#define MILIEU_SIM_SOLO_IMPULSE_H_

#include <vector>

#include "sim/mind/activity.h"
#include "sim/solo/itinerary.h"
#include "sim/solo/travel.h"

namespace milieu {

// Going where the dominant emotion leads, and staying there while it lasts.
class Impulse : public Activity {
 public:
  // A character's own goal for one emotion.
  struct Goal {
    int32_t emotion = kNoEmotion;
    Itinerary itinerary;

    void Transfer(Archive& archive) { archive(emotion, itinerary); }
  };

  // `usual` has each emotion's goal for those without their own, and must
  // outlive this.
  Impulse(Situation& situation, const std::vector<Itinerary>& usual)
      : situation_(situation), usual_(usual), travel_(situation) {}

  void SetGoals(Slot slot, const std::vector<Goal>& goals);
  // `emotion` has become dominant, or with kNoEmotion none is.
  void Follow(Slot slot, int emotion);

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_IMPULSE;
  }
  bool Wants(Slot slot) const override {
    return situation_.minds[slot].driven && !situation_.minds[slot].summoned;
  }
  void Think(Slot slot, Intent& intent, Outbox& outbox) override;
  void Advance(Outbox& outbox) override { travel_.Advance(outbox); }
  void Forget(Slot slot, Outbox& outbox) override;
  void Transfer(Archive& archive) override;

 private:
  void MakeRoomFor(Slot slot);

  Situation& situation_;
  const std::vector<Itinerary>& usual_;
  // Both reach only as far as the last slot that has needed them.
  std::vector<std::vector<Goal>> goals_;
  Travel travel_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SOLO_IMPULSE_H_
