#ifndef MILIEU_SIM_MODULES_TRAVEL_ITINERARY_FOLLOWER_H_
#define MILIEU_SIM_MODULES_TRAVEL_ITINERARY_FOLLOWER_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "sim/agent/event_queue.h"
#include "sim/agent/exit_choice.h"
#include "sim/agent/intent.h"
#include "sim/agent/itinerary.h"
#include "sim/agent/shared_state.h"
#include "sim/base/paged_array.h"

namespace milieu {

// Leads characters along itineraries, past their waypoints to a point, a place
// or the best exit.
class ItineraryFollower {
 public:
  explicit ItineraryFollower(SharedState& shared)
      : shared_(shared), exit_choice_(shared) {}

  // An empty itinerary clears the goal.
  void SetGoal(Slot slot, const Itinerary& itinerary);
  // Whether the character has a goal whose start tick has come.
  bool IsUnderWay(Slot slot) const;
  // The tick at which the character may set out; 0 if it need not wait.
  uint32_t StartTick(Slot slot) const {
    return trips_[slot].rest ? trips_[slot].rest->start_tick : 0;
  }

  // As the hooks of the same names in Activity and Module.
  void Think(Slot slot, Intent& intent, EventQueue& events);
  void Advance();
  void Resize(size_t slots);
  void OnRemove(Slot slot);
  void Serialize(Archive& archive);

 private:
  // What there is to a trip besides a plain walk.
  struct Trip {
    // Whether it has reached a place and now makes for a spot inside.
    bool settling;
    std::unique_ptr<Itinerary> rest;  // What follows the leg, or null.
  };

  void EndTrip(Slot slot);
  void FollowItinerary(Slot slot, bool leg_done);
  void Arrive(Slot slot, EventQueue& events);

  SharedState& shared_;
  std::vector<Destination> legs_;  // Where each is going now.
  PagedArray<Trip> trips_;
  ExitChoice exit_choice_;
  bool choosers_ = false;  // Whether anybody has ever had a choice of exits.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_TRAVEL_ITINERARY_FOLLOWER_H_
