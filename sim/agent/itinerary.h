#ifndef MILIEU_SIM_AGENT_ITINERARY_H_
#define MILIEU_SIM_AGENT_ITINERARY_H_

#include <cstdint>
#include <vector>

#include "sim/base/archive.h"
#include "sim/navigation/destination.h"

namespace milieu {

// A character's goal, with the waypoints on the way and the time to set out.
struct Itinerary {
  // The waypoints in reverse order, so that back() is the next one.
  std::vector<Destination> via;
  // The final destination. Its kind is kHere if there is none, or if one of
  // `exits` is to be chosen.
  Destination end;
  // The indices of the exit places from which the character chooses the
  // nearest.
  std::vector<int32_t> exits;
  uint32_t start_tick = 0;  // The character waits until this tick.

  bool empty() const {
    return via.empty() && exits.empty() &&
           end.kind() == Destination::Kind::kHere;
  }
  void Serialize(Archive& archive) { archive(via, end, exits, start_tick); }
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_ITINERARY_H_
