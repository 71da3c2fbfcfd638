#ifndef MILIEU_SIM_MODULES_CONVERSATION_FORMATION_APPROACH_H_
#define MILIEU_SIM_MODULES_CONVERSATION_FORMATION_APPROACH_H_

// Walking up to a group, and away from one: Karimaghalou, Bernardet and DiPaola
// 2014, section 2.1.1. These need a surveyed society.

#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

struct Approach {
  Vec2 spot;                // Outside the o-space.
  float desired_speed = 0;  // m/s
  Vec2 attraction;          // Equation 7, with alpha = 1.
  Vec2 repulsion;           // Equation 5, as foreseen at the o-space's edge.
};

Approach PlanApproach(const ConversationSystem& conversations, Slot slot);

// Whether a comer is near enough to its group to listen.
bool HasReachedGroup(const ConversationSystem& conversations, Slot slot);

// A free spot a few steps from where the character's group stood.
Vec2 SpotToWithdrawTo(const ConversationSystem& conversations, Slot slot);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_FORMATION_APPROACH_H_
