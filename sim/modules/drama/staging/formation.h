#ifndef MILIEU_SIM_MODULES_DRAMA_STAGING_FORMATION_H_
#define MILIEU_SIM_MODULES_DRAMA_STAGING_FORMATION_H_

#include <span>
#include <vector>

#include "milieu/v1/script.pb.h"
#include "sim/agent/shared_state.h"

namespace milieu {

// Where one member of a formation stands, and which way it faces.
struct Placement {
  Vec2 spot;
  Vec2 facing;  // A unit vector.
};

// Returns a placement for each of `members`, in their order. The formation's
// shape is rotated, mirrored and shifted so that the members walk little, do
// not cross paths, and stay clear of walls and bystanders. The shape forms
// round a user-controlled member, and is squeezed where it does not fit. A
// formation that has drifted from `home` is moved a little way back.
std::vector<Placement> SolveFormation(const v1::Formation& formation,
                                      std::span<const Slot> members, Vec2 home,
                                      const SharedState& shared);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_STAGING_FORMATION_H_
