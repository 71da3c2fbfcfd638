#ifndef MILIEU_SIM_SOCIAL_PREFETCH_H_
#define MILIEU_SIM_SOCIAL_PREFETCH_H_

// In a large party, records lie far apart, and a loop over them mostly waits
// for memory. These ask for what it will need. They change no result.

#include <cstddef>

#include "sim/social/society.h"

namespace milieu {

[[gnu::always_inline]] inline void PrefetchAll(const auto& record) {
  constexpr size_t kCacheLine = 64;
  for (size_t offset = 0; offset < sizeof(record); offset += kCacheLine)
    __builtin_prefetch(reinterpret_cast<const char*>(&record) + offset);
}

// For a loop that is at `slot`, and goes on in steps of `stride`.
[[gnu::always_inline]] inline void PrefetchAfter(const Society& society,
                                                 Slot slot, Slot stride) {
  constexpr Slot kAhead = 5;
  if (const Participant* later = society.Find(slot + 2 * kAhead * stride))
    PrefetchAll(*later);
  const Participant* soon = society.Find(slot + kAhead * stride);
  if (soon == nullptr) return;
  __builtin_prefetch(&society.situation().minds[slot + kAhead * stride].held);
  if (soon->group != kNoGroup) PrefetchAll(society.group(soon->group));
  for (const Belief& belief : soon->beliefs)
    __builtin_prefetch(society.Find(belief.other.slot));
}

// The same for thinking, which goes from slot to slot on several threads. It
// reads only what no thought changes.
[[gnu::always_inline]] inline void PrefetchGroupOfLater(const Society& society,
                                                        Slot slot) {
  constexpr Slot kAhead = 4;
  if (const Participant* later = society.Find(slot + 2 * kAhead))
    PrefetchAll(*later);
  const Participant* soon = society.Find(slot + kAhead);
  if (soon != nullptr && soon->group != kNoGroup)
    PrefetchAll(society.group(soon->group));
}

// The same for a loop over the groups.
[[gnu::always_inline]] inline void PrefetchGroupAfter(const Society& society,
                                                      GroupIndex index) {
  constexpr GroupIndex kAhead = 12;
  if (index + kAhead >= society.group_count()) return;
  const Group& group = society.group(index + kAhead);
  __builtin_prefetch(&group.members);
  __builtin_prefetch(&group.talk.turn);
  __builtin_prefetch(&group.talk.activity);
  __builtin_prefetch(&group.id);
}

}  // namespace milieu

#endif  // MILIEU_SIM_SOCIAL_PREFETCH_H_
