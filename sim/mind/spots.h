#ifndef MILIEU_SIM_MIND_SPOTS_H_
#define MILIEU_SIM_MIND_SPOTS_H_

#include "sim/mind/situation.h"

namespace milieu {

// Those who stopped at the edge of a place would shut the others out, so each
// walks on to a spot with room round it. The character has just come into
// `area`.
Vec2 SpotInside(const Situation& situation, Slot slot, const Region& area);

}  // namespace milieu

#endif  // MILIEU_SIM_MIND_SPOTS_H_
