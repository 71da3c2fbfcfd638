#ifndef MILIEU_SIM_AGENT_ARBITER_H_
#define MILIEU_SIM_AGENT_ARBITER_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/agent/activity.h"
#include "sim/agent/priority.h"
#include "sim/base/archive.h"
#include "sim/base/slot.h"

namespace milieu {

// Records which activities claim each character, and gives the character to the
// one with the highest Priority.
class Arbiter {
 public:
  // Makes `activity` the owner of the claims at `priority`. The activity must
  // outlive the arbiter's use.
  void Register(Priority priority, Activity& activity);

  void Resize(size_t slots) { claims_.resize(slots); }
  // Drops all claims on a character that leaves, without calling any hook.
  void Remove(Slot slot) { claims_[slot] = 0; }

  // Adds a claim, and suspends the activity that it displaces. A claim that is
  // new must be made on one thread, so not in Activity::Think().
  void Claim(Slot slot, Priority priority);
  // Drops a claim, and resumes the activity that then has the highest. Think()
  // may call this for its own slot.
  void Release(Slot slot, Priority priority);
  void SetClaim(Slot slot, Priority priority, bool claimed) {
    claimed ? Claim(slot, priority) : Release(slot, priority);
  }
  // Adds a claim of a saved world, without calling any hook.
  void RestoreClaim(Slot slot, Priority priority) {
    claims_[slot] |= Bit(priority);
  }

  bool HasClaim(Slot slot, Priority priority) const {
    return (claims_[slot] & Bit(priority)) != 0;
  }
  // Whether the character has a claim that outranks `priority`.
  bool HasClaimAbove(Slot slot, Priority priority) const {
    return (claims_[slot] & (Bit(priority) - 1)) != 0;
  }
  // Returns kIdle if the character has no other claim.
  Priority HighestClaim(Slot slot) const {
    return static_cast<Priority>(
        std::countr_zero(claims_[slot] | Bit(Priority::kIdle)));
  }
  // The activity that controls the character.
  Activity& ActivityOf(Slot slot) const {
    return *activities_[static_cast<size_t>(HighestClaim(slot))];
  }

  // Saves or restores the claims of one activity.
  void SerializeClaims(const Activity& activity, Archive& archive);

 private:
  using Claims = uint32_t;  // One bit for each priority, the highest in bit 0.
  static constexpr size_t kPriorities =
      static_cast<size_t>(Priority::kIdle) + 1;
  static_assert(kPriorities <= 8 * sizeof(Claims));

  static constexpr Claims Bit(Priority priority) {
    return Claims{1} << static_cast<int>(priority);
  }

  std::array<Activity*, kPriorities> activities_{};  // By priority.
  std::vector<Priority> registered_;  // In the order of Register().
  std::vector<Claims> claims_;        // By slot.
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_ARBITER_H_
