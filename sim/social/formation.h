#ifndef MILIEU_SIM_SOCIAL_FORMATION_H_
#define MILIEU_SIM_SOCIAL_FORMATION_H_

#include <span>

#include "sim/base/slot.h"
#include "sim/base/vec2.h"
#include "sim/social/society.h"

namespace milieu {

// Where the first of `members` belongs in a circle of them all, whose mean
// radius is to be `radius`. Members keep their order round it, and those who
// get on stand closer. The circle is laid over the members with the same
// centroid and the best turn, so their moves cancel and it does not wander.
Vec2 PlaceInCircle(const Society& society, std::span<const Slot> members,
                   float radius);

}  // namespace milieu

#endif  // MILIEU_SIM_SOCIAL_FORMATION_H_
