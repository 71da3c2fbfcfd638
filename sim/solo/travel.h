#ifndef MILIEU_SIM_SOLO_TRAVEL_H_
#define MILIEU_SIM_SOLO_TRAVEL_H_

#include <vector>

#include "sim/mind/activity.h"
#include "sim/mind/situation.h"

namespace milieu {

// Walking to a goal that a scenario or a command has set.
class Travel : public Activity {
 public:
  explicit Travel(Situation& situation) : situation_(situation) {}

  // A destination of kind kHere clears the goal.
  void SetGoal(Slot slot, const Destination& goal);

  v1::Activity kind() const override { return v1::ACTIVITY_TRAVEL; }
  bool Wants(Slot slot) const override {
    return trips_[slot].goal.kind != Destination::Kind::kHere;
  }
  void Think(Slot slot, Intent& intent, Outbox& outbox) override;
  void Resize(size_t slots) override { trips_.resize(slots); }
  void Forget(Slot slot, Outbox& /*outbox*/) override { trips_[slot] = {}; }
  void Transfer(Archive& archive) override { archive(trips_); }

 private:
  struct Trip {
    Destination goal;
    // Whether it has reached a place and now makes for a spot inside.
    bool settling = false;

    void Transfer(Archive& archive) { archive(goal, settling); }
  };

  void Arrive(Slot slot, Trip& trip, Outbox& outbox) const;
  Vec2 ChooseSpot(Slot slot, const Region& area) const;

  Situation& situation_;
  std::vector<Trip> trips_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SOLO_TRAVEL_H_
