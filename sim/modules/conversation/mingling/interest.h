#ifndef MILIEU_SIM_MODULES_CONVERSATION_MINGLING_INTEREST_H_
#define MILIEU_SIM_MODULES_CONVERSATION_MINGLING_INTEREST_H_

// A character's interest in groups (Karimaghalou, Bernardet and DiPaola 2014,
// section 2). docs/mingling.md lists the departures from the paper.

#include "absl/container/inlined_vector.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

// The curve in Karimaghalou and others 2014, equations 6 and 8. It rises from 0
// to 1 as `x` goes from 0 to `limit`. The rise is linear if `scale` equals
// `limit`, and comes later for a larger `scale`.
float RisingCurve(float x, float limit, float scale);

// Returns the fraction of a member's interest that is left `seconds` after it
// joined `group` (Karimaghalou and others 2014, equation 8).
float Decay(const Group& group, float seconds);
// Returns the fraction of a character's interest that has returned `seconds`
// after it left `group` (Karimaghalou and others 2014, equation 8).
float Recovery(const Group& group, float seconds);

// A group or a lone character that a character could join, with that
// character's interest in it. All four numbers are in 0..1.
struct GroupCandidate {
  GroupIndex group =
      kNoGroup;          // kNoGroup if the candidate is a lone character.
  Slot loner = kNoSlot;  // The lone character, or kNoSlot for a group.
  // The interest before decay or recovery, from the members' interestingness.
  float initial = 0;
  // `initial` times the decay in the character's own group, or times the
  // recovery in a group that it has left.
  float current = 0;
  // The psychological distance (Karimaghalou and others 2014, equation 6).
  float distance = 0;
  // The score by which the character chooses: `current` times (1 - `distance`),
  // times its preference unless the group is locked.
  float appeal = 0;
};

using GroupCandidates = absl::InlinedVector<GroupCandidate, 12>;

// Returns the interest of character `slot` in group `index`.
GroupCandidate EvaluateGroup(const ConversationSystem& conversations, Slot slot,
                             GroupIndex index);
// Evaluates the nearest few talking groups within a character's range of sight,
// other than its own. Call ConversationSystem::UpdateOSpaces() first.
GroupCandidates NearestGroups(const ConversationSystem& conversations,
                              Slot slot);
// Evaluates the nearest few characters within range who mingle, are alone and
// are free to talk.
GroupCandidates NearestLoners(const ConversationSystem& conversations,
                              Slot slot);

// Returns the value of Decay() below which a character leaves its group
// (Karimaghalou and others 2014, equation 9). Call
// ConversationSystem::UpdateOSpaces() first.
float LeavingThreshold(const ConversationSystem& conversations, Slot slot);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_MINGLING_INTEREST_H_
