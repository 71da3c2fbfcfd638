#ifndef MILIEU_SIM_MODULES_CONVERSATION_PREFETCH_H_
#define MILIEU_SIM_MODULES_CONVERSATION_PREFETCH_H_

// In a large party, records lie far apart, and a loop over them mostly waits
// for memory. These ask for what it will need. They change no result.

#include "sim/base/prefetch.h"
#include "sim/modules/conversation/conversation_system.h"

namespace milieu {

inline constexpr Slot kSlotsAhead = 5;

// For a loop that is at `slot`, and goes on in steps of `stride`. It reads only
// what no thought changes. Returns the participant who is soon due, if any.
inline const SocialState* PrefetchGroupOfLater(
    const ConversationSystem& conversations, Slot slot, Slot stride = 1) {
  if (const SocialState* later =
          conversations.Find(slot + 2 * kSlotsAhead * stride))
    PrefetchAll(*later);
  const SocialState* soon = conversations.Find(slot + kSlotsAhead * stride);
  if (soon != nullptr && soon->group != kNoGroup)
    PrefetchAll(conversations.group(soon->group));
  return soon;
}

// The same and more, for a loop that runs alone.
inline void PrefetchAfter(const ConversationSystem& conversations, Slot slot,
                          Slot stride) {
  const SocialState* soon = PrefetchGroupOfLater(conversations, slot, stride);
  if (soon == nullptr) return;
  Prefetch(&conversations.shared().minds[slot + kSlotsAhead * stride]);
  for (const Belief& belief : soon->beliefs)
    Prefetch(conversations.Find(belief.other.slot));
}

// The same for a loop over the groups.
inline void PrefetchGroupAfter(const ConversationSystem& conversations,
                               GroupIndex index) {
  constexpr GroupIndex kAhead = 12;
  if (index + kAhead >= conversations.group_count()) return;
  const Group& group = conversations.group(index + kAhead);
  Prefetch(&group.members);
  Prefetch(&group.talk.turn);
  Prefetch(&group.talk.activity);
  Prefetch(&group.id);
}

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_PREFETCH_H_
