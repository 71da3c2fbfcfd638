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
#include "sim/modules/conversation/group.h"
#include "sim/modules/conversation/traits.h"

namespace milieu {

// That somebody is in one's conversation.
struct Belief {
  Handle other;
  // Copies of the attitudes to and from the other, which are slow to look up.
  float attitude = 0;
  float returned = 0;
  // Signs that the other has gone; the belief ends at 1.
  float doubt = 0;
  // The change of attitude that talk has earned and that is not yet made.
  float rapport = 0;

  void Serialize(Archive& archive) {
    archive(other, attitude, returned, doubt, rapport);
  }
};

// Company that was left, for inhibition of return.
struct LeftGroup {
  uint32_t group = 0;    // Its number.
  uint32_t partner = 0;  // The number of the other, if they were a pair.
  uint32_t tick = 0;

  void Serialize(Archive& archive) { archive(group, partner, tick); }
};

// A conversation to take up again after an interruption.
struct SuspendedConversation {
  std::string settings;  // A serialised v1::Conversation, without members.
  std::vector<Handle> members;

  void Serialize(Archive& archive) { archive(settings, members); }
};

// A character's social state. Its size has a bound, whatever the world's.
struct SocialState {
  enum class Stage : uint8_t {
    kAlone,
    kApproaching,
    kListening,  // At the circle, but not yet noticed.
    kMember,
    kLeaving,  // Stepping away from `left_from`.
  };

  Stage stage = Stage::kAlone;
  GroupIndex group = kNoGroup;
  // Held by a lock, or on its way by a command, so that it does not choose.
  bool bound = false;
  uint32_t since = 0;  // The tick at which the stage began.
  uint32_t until = 0;  // The tick at which to take the stage's next step.
  // The tick at which to think about its place again.
  uint32_t next_plan = 0;
  Vec2 last_step;
  Vec2 left_from;
  absl::InlinedVector<Belief, 3> beliefs;
  Traits traits;
  std::unique_ptr<SuspendedConversation> suspended;
  std::array<LeftGroup, 8> left_groups{};  // The latest first.

  void Remember(const LeftGroup& left_group) {
    std::shift_right(left_groups.begin(), left_groups.end(), 1);
    left_groups[0] = left_group;
  }

  const Belief* BeliefIn(Slot other) const {
    for (const Belief& belief : beliefs) {
      if (belief.other.slot == other) return &belief;
    }
    return nullptr;
  }

  void Serialize(Archive& archive) {
    archive(stage, group, bound, since, until, next_plan, last_step, left_from,
            beliefs, traits, suspended, left_groups);
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_SOCIAL_STATE_H_
