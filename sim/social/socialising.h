#ifndef MILIEU_SIM_SOCIAL_SOCIALISING_H_
#define MILIEU_SIM_SOCIAL_SOCIALISING_H_

#include "sim/mind/activity.h"
#include "sim/social/society.h"

namespace milieu {

// Being in a conversation, or on the way to or from one.
class Socialising : public Activity {
 public:
  explicit Socialising(Society& society) : society_(society) {}

  v1::Activity KindFor(Slot slot) const override;
  bool Wants(Slot slot) const override;
  void Think(Slot slot, Intent& intent, Outbox& outbox) override;
  void Advance(Outbox& outbox) override;
  void Forget(Slot slot, Outbox& outbox) override {
    society_.Forget(slot, outbox);
  }
  void Transfer(Archive& archive) override { archive(society_); }

 private:
  void WalkUp(Slot slot, Intent& intent) const;
  bool Gather(Slot slot, Intent& intent) const;
  void TakePlace(Slot slot, Intent& intent) const;
  Look Attend(Slot slot, const Look& current) const;

  Society& society_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SOCIAL_SOCIALISING_H_
