#ifndef MILIEU_SIM_MODULES_CONVERSATION_SOCIAL_STATE_H_
#define MILIEU_SIM_MODULES_CONVERSATION_SOCIAL_STATE_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "sim/agent/character_registry.h"
#include "sim/base/archive.h"
#include "sim/base/vec2.h"
#include "sim/modules/conversation/group.h"
#include "sim/modules/conversation/mingling/parameters.h"
#include "sim/modules/conversation/traits.h"

namespace milieu {

// A character's belief that `other` is in its conversation.
struct Belief {
  Handle other;
  // The believer's attitude to `other`, cached because look-ups are slow.
  float attitude = 0;
  // The attitude of `other` to the believer, also cached.
  float returned_attitude = 0;
  // Accumulated evidence that `other` has left. The belief ends at 1.
  float doubt = 0;
  // The change of attitude to `other` that talk has earned and that has not
  // been applied yet.
  float rapport = 0;

  void Serialize(Archive& archive) {
    archive(other, attitude, returned_attitude, doubt, rapport);
  }
};

// A group that a character has left or given up reaching. The character's
// interest in it recovers only slowly (inhibition of return).
struct LeftGroup {
  uint32_t group = 0;  // Its Group::number.
  // The other character's number if there was only one other, or else 0.
  uint32_t partner = 0;
  uint32_t tick = 0;  // When the character left.

  void Serialize(Archive& archive) { archive(group, partner, tick); }
};

// A conversation that a character will resume after an interruption.
struct SuspendedConversation {
  std::string settings;  // A serialised v1::Conversation, without members.
  // The members who intend to resume the conversation.
  std::vector<Handle> members;

  void Serialize(Archive& archive) { archive(settings, members); }
};

// A character's state in the conversation and mingling models. Its size does
// not grow with the world.
struct SocialState {
  // Where a character is in the cycle of joining and leaving groups.
  enum class Stage : uint8_t {
    kAlone,        // In no group.
    kApproaching,  // Walking to `group`.
    kListening,    // At the circle, but not yet noticed.
    kMember,       // A member of `group`.
    kLeaving,      // Stepping away from `left_from`.
  };

  Stage stage = Stage::kAlone;
  // The group that the character is a member or a joiner of.
  GroupIndex group = kNoGroup;
  // Whether the character may not abandon its group by choice. True for a
  // founding member of a locked group, and for a joiner that a command, a merge
  // or a resumed conversation sent.
  bool committed = false;
  // The tick at which the current stage began.
  uint32_t stage_start = 0;
  // The tick of the stage's next decision, such as choosing company or giving
  // feedback.
  uint32_t next_decision = 0;
  // The tick at which the character next plans where to stand or walk.
  uint32_t next_plan = 0;
  // The character's last planned move within a circle, in metres.
  Vec2 last_step;
  // The centre of the group that the character last left.
  Vec2 left_from;
  // Whom the character believes to be in its conversation.
  absl::InlinedVector<Belief, 3> beliefs;
  Traits traits;
  // The conversation that the character will resume, or null.
  std::unique_ptr<SuspendedConversation> suspended;
  // The groups that the character has left, the latest first.
  std::array<LeftGroup, mingling_parameters::kRememberedGroups> left_groups{};

  // Adds a group to `left_groups`, and drops the oldest entry.
  void Remember(const LeftGroup& left_group) {
    std::shift_right(left_groups.begin(), left_groups.end(), 1);
    left_groups[0] = left_group;
  }

  // Returns the belief that `other` is in the conversation, or null.
  const Belief* BeliefIn(Slot other) const {
    for (const Belief& belief : beliefs) {
      if (belief.other.slot == other) return &belief;
    }
    return nullptr;
  }

  void Serialize(Archive& archive) {
    archive(stage, group, committed, stage_start, next_decision, next_plan,
            last_step, left_from, beliefs, traits, suspended, left_groups);
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_SOCIAL_STATE_H_
