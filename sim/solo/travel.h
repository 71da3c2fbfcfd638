#ifndef MILIEU_SIM_SOLO_TRAVEL_H_
#define MILIEU_SIM_SOLO_TRAVEL_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "sim/base/sparse.h"
#include "sim/mind/activity.h"
#include "sim/mind/exit_choice.h"
#include "sim/mind/situation.h"
#include "sim/solo/itinerary.h"

namespace milieu {

// Walking to a goal that a scenario or a command has set.
class Travel : public Activity {
 public:
  explicit Travel(Situation& situation)
      : situation_(situation), exit_choice_(situation) {}

  // An empty itinerary clears the goal.
  void SetGoal(Slot slot, const Itinerary& itinerary);
  // The same for a command's goal, which keeps the character from company until
  // it has arrived.
  void SetErrand(Slot slot, const Itinerary& itinerary);
  void CancelErrand(Slot slot);

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_TRAVEL;
  }
  bool Wants(Slot slot) const override;
  void Think(Slot slot, Intent& intent, Outbox& outbox) override;
  void Advance(Outbox& outbox) override;
  void Resize(size_t slots) override;
  void Forget(Slot slot, Outbox& outbox) override;
  void Transfer(Archive& archive) override;

 private:
  // What there is to a trip besides a plain walk.
  struct Trip {
    // Whether it has reached a place and now makes for a spot inside.
    bool settling;
    std::unique_ptr<Itinerary> rest;  // What follows the leg, or null.
  };

  void EndTrip(Slot slot);
  void FollowItinerary(Slot slot, bool leg_done);
  void Arrive(Slot slot, Outbox& outbox);

  Situation& situation_;
  std::vector<Destination> legs_;  // Where each is going now.
  Sparse<Trip> trips_;
  ExitChoice exit_choice_;
  bool choosers_ = false;  // Whether anybody has ever had a choice of exits.
};

}  // namespace milieu

#endif  // MILIEU_SIM_SOLO_TRAVEL_H_
