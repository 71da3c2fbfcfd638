#ifndef MILIEU_SIM_MODULES_CONVERSATION_FORMATION_APPROACH_H_
#define MILIEU_SIM_MODULES_CONVERSATION_FORMATION_APPROACH_H_

// Walking to a group and away from it (Karimaghalou, Bernardet and DiPaola
// 2014, section 2.1.1). Call ConversationSystem::UpdateOSpaces() first.

#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// A joiner's plan for walking to its group.
struct Approach {
  Vec2 spot;                // Where the joiner will stop, outside the circle.
  float desired_speed = 0;  // m/s
  // The pull towards the group (Karimaghalou and others 2014, equation 7, with
  // alpha = 1). It is only reported, for inspection.
  Vec2 attraction;
  // The push away from the members (Karimaghalou and others 2014, equation 5),
  // as predicted at the entry spot. `spot` includes this offset.
  Vec2 repulsion;
};

// Chooses where a joiner enters its group's circle, and how fast it walks.
Approach PlanApproach(const ConversationSystem& conversations, Slot slot);

// Whether a joiner is near enough to its group to listen.
bool HasReachedGroup(const ConversationSystem& conversations, Slot slot);

// Returns an uncrowded spot a few steps away, for a character that has just
// left a group.
Vec2 SpotToWithdrawTo(const ConversationSystem& conversations, Slot slot);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_FORMATION_APPROACH_H_
