#ifndef MILIEU_SIM_MODULES_ESCAPE_WAYFINDING_H_
#define MILIEU_SIM_MODULES_ESCAPE_WAYFINDING_H_

// Finds the way out of danger, for characters that know the exits and for those
// that must search.

#include <span>

#include "sim/agent/shared_state.h"
#include "sim/modules/escape/hazards.h"

namespace milieu {

// Returns the nearest of `refuges` whose route does not lead further into a
// local danger, or failing that the nearest of all. Stores the route in `path`.
// Returns kNoPlace if no refuge can be reached.
int ChooseRefuge(const SharedState& shared, Slot slot,
                 std::span<const int32_t> refuges,
                 const std::vector<Hazard>& hazards, Path& path);

// Whether the character can see the point at which `path` leaves the endangered
// area.
bool SeesWayOut(const SharedState& shared, Slot slot, const Path& path,
                const std::vector<Hazard>& hazards);

// Chooses the next point for a searching character to walk to. It prefers
// directions with much open floor, which also leads out of corners.

Vec2 SpotToSearch(const SharedState& shared, Slot slot);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_ESCAPE_WAYFINDING_H_
