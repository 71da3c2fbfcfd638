#ifndef MILIEU_SIM_MODULES_CONVERSATION_FORMATION_FORMATION_H_
#define MILIEU_SIM_MODULES_CONVERSATION_FORMATION_FORMATION_H_

#include <span>

#include "sim/base/slot.h"
#include "sim/base/vec2.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// One member's place in its group's ideal circle, and that circle's size.
struct CirclePlacement {
  Vec2 place;  // Where the member should stand.
  // The circle's mean radius in metres. It exceeds the requested radius if
  // members who dislike each other need more room.
  float radius = 0;
  bool has_dislike = false;  // Whether any member dislikes another.
};

// Returns where `members[0]` belongs in a circle of all `members` with a mean
// radius of `radius` metres. Members keep their order around the circle, and
// those who like each other stand closer. The circle has the members' centroid
// and the rotation that fits them best, so their moves cancel and the circle
// does not drift.
CirclePlacement PlaceInCircle(const ConversationSystem& conversations,
                              std::span<const Slot> members, float radius);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_FORMATION_FORMATION_H_
