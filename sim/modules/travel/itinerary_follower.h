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

  // Replaces the character's goal and wakes it. An empty itinerary clears the
  // goal.
  void SetGoal(Slot slot, const Itinerary& itinerary);
  // Whether the character has a goal whose start tick has come.
  bool IsUnderWay(Slot slot) const;
  // The tick at which the character may set out; 0 if it need not wait.
  uint32_t StartTick(Slot slot) const {
    return trips_[slot].remaining ? trips_[slot].remaining->start_tick : 0;
  }

  // The owning activity calls these from its own hooks of the same names.
  void Think(Slot slot, Intent& intent, EventQueue& events);
  void Advance();
  void Resize(size_t slots);
  void OnRemove(Slot slot);
  void Serialize(Archive& archive);

 private:
  // The state of a trip that is more than a plain walk to one destination.
  struct Trip {
    // Whether the character has reached its place and walks on to a spot
    // inside.
    bool settling;
    // The part of the itinerary after the current leg, or null.
    std::unique_ptr<Itinerary> remaining;
  };

  void EndTrip(Slot slot);
  // Starts the next leg if `leg_done`, and chooses or reviews the exit.
  void FollowItinerary(Slot slot, bool leg_done);
  // Emits the `arrived` event. In a place, sends the character on to a free
  // spot.
  void Arrive(Slot slot, EventQueue& events);

  SharedState& shared_;
  std::vector<Destination> legs_;  // By slot: the current destination.
  PagedArray<Trip> trips_;
  ExitChoice exit_choice_;
  // Whether any character has ever had several exits to choose from.
  bool any_exit_choice_ = false;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_TRAVEL_ITINERARY_FOLLOWER_H_
