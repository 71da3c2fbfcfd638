#ifndef MILIEU_SIM_MODULES_DRAMA_STAGING_FORMATION_H_
#define MILIEU_SIM_MODULES_DRAMA_STAGING_FORMATION_H_

#include <span>
#include <vector>

#include "milieu/v1/script.pb.h"
#include "sim/agent/shared_state.h"

namespace milieu {

struct Mark {
  Vec2 spot;
  Vec2 facing;  // Unit.
};

// A mark for each of `members`, in their order. The shape is turned, mirrored
// and shifted to cost the least walking, with no paths through each other and
// clear of walls and bystanders. It forms round a member whom a user holds, and
// is squeezed where it does not fit. One that has strayed from `home` edges
// back.
std::vector<Mark> SolveFormation(const v1::Formation& formation,
                                 std::span<const Slot> members, Vec2 home,
                                 const SharedState& shared);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_STAGING_FORMATION_H_
