#ifndef MILIEU_SIM_LOCOMOTION_CROSSINGS_H_
#define MILIEU_SIM_LOCOMOTION_CROSSINGS_H_

#include "sim/base/vec2.h"
#include "sim/locomotion/body.h"
#include "sim/space/grid.h"

namespace milieu {

// Calls visit(slot, leftward) for each body that has crossed `line` in the last
// `dt` seconds. `leftward` is true for a crossing from the line's right to its
// left. `before` indexes the positions of `dt` seconds ago.
template <typename Visit>
void ForEachCrossing(const Segment& line, const Grid& before,
                     const Bodies& bodies, float dt, Visit visit) {
  // The highest speed that the search allows for, in m/s.
  constexpr float kFastest = 12;
  before.ForEachNear((line.a + line.b) / 2,
                     Distance(line.a, line.b) / 2 + kFastest * dt,
                     [&](Slot slot, Vec2 from) {
                       if (line.Crosses({from, bodies.position[slot]}))
                         visit(slot, !line.LeftOf(from));
                     });
}

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_CROSSINGS_H_
