#ifndef MILIEU_SIM_AGENT_ITINERARY_H_
#define MILIEU_SIM_AGENT_ITINERARY_H_

#include <cstdint>
#include <vector>

#include "sim/base/archive.h"
#include "sim/navigation/destination.h"

namespace milieu {

// A goal with all that leads up to it.
struct Itinerary {
  std::vector<Destination> via;  // The last first, so that back() is the next.
  // Of kind kHere if there is no end, or one of `exits` is still to be chosen.
  Destination end;
  std::vector<int32_t> exits;  // Places to choose the nearest from.
  uint32_t start_tick = 0;

  bool empty() const {
    return via.empty() && exits.empty() &&
           end.kind() == Destination::Kind::kHere;
  }
  void Serialize(Archive& archive) { archive(via, end, exits, start_tick); }
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_ITINERARY_H_
