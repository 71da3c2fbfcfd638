#ifndef MILIEU_SIM_SOCIAL_CONVERSATIONS_H_
#define MILIEU_SIM_SOCIAL_CONVERSATIONS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "sim/mind/activity.h"
#include "sim/mind/situation.h"

namespace milieu {

// Standing in a circle with others.
class Conversations : public Activity {
 public:
  explicit Conversations(Situation& situation) : situation_(situation) {}

  void Start(const std::string& id, const std::vector<Slot>& members,
             Outbox& outbox);
  void Leave(Slot slot, Outbox& outbox);
  // Empty if it is in none.
  std::string IdOf(Slot slot) const {
    return Wants(slot) ? circles_[circle_of_[slot]].id : "";
  }

  v1::Activity kind() const override { return v1::ACTIVITY_CONVERSATION; }
  bool Wants(Slot slot) const override { return circle_of_[slot] >= 0; }
  void Think(Slot slot, Intent& intent, Outbox& outbox) override;
  void Advance(Outbox& outbox) override;
  void Resize(size_t slots) override { circle_of_.resize(slots, -1); }
  void Forget(Slot slot, Outbox& outbox) override { Leave(slot, outbox); }
  void Transfer(Archive& archive) override { archive(circles_, circle_of_); }

 private:
  struct Circle {
    std::string id;
    Vec2 centre;
    std::vector<Slot> members;

    void Transfer(Archive& archive) { archive(id, centre, members); }
  };

  Situation& situation_;
  std::vector<Circle> circles_;
  std::vector<int32_t> circle_of_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SOCIAL_CONVERSATIONS_H_
