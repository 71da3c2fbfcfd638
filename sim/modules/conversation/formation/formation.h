#ifndef MILIEU_SIM_MODULES_CONVERSATION_FORMATION_FORMATION_H_
#define MILIEU_SIM_MODULES_CONVERSATION_FORMATION_FORMATION_H_

#include <span>

#include "sim/base/slot.h"
#include "sim/base/vec2.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

struct Seating {
  Vec2 place;
  float radius = 0;  // m; more than was asked for if dislike needs the room.
  bool strained = false;  // Whether any member dislikes another.
};

// Where the first of `members` belongs in a circle of them all, whose mean
// radius is to be `radius`. Members keep their order round it, and those who
// get on stand closer. The circle is laid over the members with the same
// centroid and the best turn, so their moves cancel and it does not wander.
Seating PlaceInCircle(const ConversationSystem& conversations,
                      std::span<const Slot> members, float radius);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_FORMATION_FORMATION_H_
