#ifndef MILIEU_SIM_SOCIAL_PREFETCH_H_
#define MILIEU_SIM_SOCIAL_PREFETCH_H_

// In a large party, records lie far apart, and a loop over them mostly waits
// for memory. These ask for what it will need. They change no result.

#include "sim/base/prefetch.h"
#include "sim/social/society.h"

namespace milieu {

inline constexpr Slot kSlotsAhead = 5;

// For a loop that is at `slot`, and goes on in steps of `stride`. It reads only
// what no thought changes. Returns the participant who is soon due, if any.
inline const Participant* PrefetchGroupOfLater(const Society& society,
                                               Slot slot, Slot stride = 1) {
  if (const Participant* later = society.Find(slot + 2 * kSlotsAhead * stride))
    PrefetchAll(*later);
  const Participant* soon = society.Find(slot + kSlotsAhead * stride);
  if (soon != nullptr && soon->group != kNoGroup)
    PrefetchAll(society.group(soon->group));
  return soon;
}

// The same and more, for a loop that runs alone.
inline void PrefetchAfter(const Society& society, Slot slot, Slot stride) {
  const Participant* soon = PrefetchGroupOfLater(society, slot, stride);
  if (soon == nullptr) return;
  Prefetch(&society.situation().minds[slot + kSlotsAhead * stride]);
  for (const Belief& belief : soon->beliefs)
    Prefetch(society.Find(belief.other.slot));
}

// The same for a loop over the groups.
inline void PrefetchGroupAfter(const Society& society, GroupIndex index) {
  constexpr GroupIndex kAhead = 12;
  if (index + kAhead >= society.group_count()) return;
  const Group& group = society.group(index + kAhead);
  Prefetch(&group.members);
  Prefetch(&group.talk.turn);
  Prefetch(&group.talk.activity);
  Prefetch(&group.id);
}

}  // namespace milieu

#endif  // MILIEU_SIM_SOCIAL_PREFETCH_H_
