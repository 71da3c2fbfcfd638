#ifndef MILIEU_SIM_SOLO_IDLE_H_
#define MILIEU_SIM_SOLO_IDLE_H_

#include "sim/mind/activity.h"
#include "sim/mind/situation.h"

namespace milieu {

// Standing about. The character moves and turns away from those whom it
// dislikes, and turns to those whom it likes.
class Idle : public Activity {
 public:
  explicit Idle(const Situation& situation) : situation_(situation) {}

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_IDLE;
  }
  bool Wants(Slot /*slot*/) const override { return true; }
  void Think(Slot slot, Intent& intent, Outbox& outbox) override;

 private:
  void KeepDistance(Slot slot, Intent& intent) const;

  const Situation& situation_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SOLO_IDLE_H_
