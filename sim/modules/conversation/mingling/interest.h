#ifndef MILIEU_SIM_MODULES_CONVERSATION_MINGLING_INTEREST_H_
#define MILIEU_SIM_MODULES_CONVERSATION_MINGLING_INTEREST_H_

// Interest in groups: Karimaghalou, Bernardet and DiPaola 2014, section 2, in
// the readings that docs/mingling.md gives.

#include "absl/container/inlined_vector.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// The shape of equations 6 and 8: rises from 0 to 1 as `x` goes from 0 to
// `limit`, evenly if `scale` equals `limit` and the later the larger `scale`
// is.
float Rise(float x, float limit, float scale);

// Equation 8: the share of interest left `seconds` after joining.
float Decay(const Group& group, float seconds);
// Equation 8: the share that has come back `seconds` after leaving.
float Recovery(const Group& group, float seconds);

// Company that a character could join: a group, or somebody alone.
struct GroupCandidate {
  GroupIndex group = kNoGroup;
  Slot loner = kNoSlot;
  float initial = 0;
  float current = 0;   // With decay or recovery.
  float distance = 0;  // Psychological, by equation 6.
  float appeal = 0;
};

using Prospects = absl::InlinedVector<GroupCandidate, 12>;

// These need a surveyed society.
GroupCandidate Appraise(const ConversationSystem& conversations, Slot slot,
                        GroupIndex index);
// The nearest few groups in sight, other than its own.
Prospects NearestGroups(const ConversationSystem& conversations, Slot slot);
// The nearest few in sight who are alone and open to company.
Prospects NearestLoners(const ConversationSystem& conversations, Slot slot);

// Equation 9.
float LeavingThreshold(const ConversationSystem& conversations, Slot slot);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_MINGLING_INTEREST_H_
