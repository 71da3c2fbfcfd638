#ifndef MILIEU_SIM_MODULES_ESCAPE_WAYFINDING_H_
#define MILIEU_SIM_MODULES_ESCAPE_WAYFINDING_H_

// Finding the way out, for those who know it and those who do not.

#include <span>

#include "sim/agent/shared_state.h"
#include "sim/modules/escape/hazards.h"

namespace milieu {

// The nearest of `refuges` whose route does not lead further into a local
// danger, or failing that the nearest of all. kNoPlace if no way is open. Fills
// in `path`.
int ChooseRefuge(const SharedState& shared, Slot slot,
                 std::span<const int32_t> refuges,
                 const std::vector<Hazard>& hazards, Path& path);

// Whether the point at which `path` gets out of danger is in the sector of
// sight.
bool SeesWayOut(const SharedState& shared, Slot slot, const Path& path,
                const std::vector<Hazard>& hazards);

// Somewhere with open floor before it, in a new direction: also the way out of
// a corner.
Vec2 SpotToSearch(const SharedState& shared, Slot slot);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_ESCAPE_WAYFINDING_H_
