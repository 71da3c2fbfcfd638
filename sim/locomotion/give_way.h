#ifndef MILIEU_SIM_LOCOMOTION_GIVE_WAY_H_
#define MILIEU_SIM_LOCOMOTION_GIVE_WAY_H_

#include "sim/locomotion/body.h"
#include "sim/space/grid.h"
#include "sim/space/walls.h"

namespace milieu {

// Makes every body in the path of an unyielding body leave that path early, by
// setting Body::dodging and Bodies::dodge. The locomotion models cannot do
// this, because they see only as far as kNeighbourRange and expect both bodies
// to yield a little.
void GiveWayToUnyielding(const Walls& walls, const Grid& grid, Bodies& bodies);

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_GIVE_WAY_H_
