#ifndef MILIEU_SIM_LOCOMOTION_GIVE_WAY_H_
#define MILIEU_SIM_LOCOMOTION_GIVE_WAY_H_

#include "sim/locomotion/body.h"
#include "sim/space/grid.h"
#include "sim/space/walls.h"

namespace milieu {

// Has everybody in the path of an unyielding body get out of it in good time,
// by setting Body::dodge. Locomotion models only see two metres, and expect
// both sides to give a little.
void GiveWayToUnyielding(const Walls& walls, const Grid& grid, Bodies& bodies);

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_GIVE_WAY_H_
