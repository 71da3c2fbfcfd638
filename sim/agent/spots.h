#ifndef MILIEU_SIM_AGENT_SPOTS_H_
#define MILIEU_SIM_AGENT_SPOTS_H_

#include "sim/agent/shared_state.h"

namespace milieu {

// Chooses an uncrowded spot in `area` for a character that has just entered it,
// because characters that stopped at the edge would block the others. Returns
// the character's position if no spot is found.
Vec2 SpotInside(const SharedState& shared, Slot slot, const Region& area);

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_SPOTS_H_
