#ifndef MILIEU_SIM_AGENT_SPOTS_H_
#define MILIEU_SIM_AGENT_SPOTS_H_

#include "sim/agent/shared_state.h"

namespace milieu {

// Those who stopped at the edge of a place would shut the others out, so each
// walks on to a spot with room round it. The character has just come into
// `area`.
Vec2 SpotInside(const SharedState& shared, Slot slot, const Region& area);

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_SPOTS_H_
