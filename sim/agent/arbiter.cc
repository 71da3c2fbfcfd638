#include "sim/agent/arbiter.h"

#include <vector>

#include "sim/base/check.h"

namespace milieu {

void Arbiter::Register(Priority priority, Activity& activity) {
  Activity*& owner = activities_[static_cast<size_t>(priority)];
  MILIEU_CHECK(owner == nullptr);
  owner = &activity;
  registered_.push_back(priority);
}

void Arbiter::Claim(Slot slot, Priority priority) {
  Activity& before = ActivityOf(slot);
  claims_[slot] |= Bit(priority);
  if (&ActivityOf(slot) != &before) before.OnSuspend(slot);
}

void Arbiter::Release(Slot slot, Priority priority) {
  const Activity& before = ActivityOf(slot);
  claims_[slot] &= ~Bit(priority);
  if (Activity& after = ActivityOf(slot); &after != &before)
    after.OnResume(slot);
}

void Arbiter::SerializeClaims(const Activity& activity, Archive& archive) {
  for (const Priority priority : registered_) {
    if (activities_[static_cast<size_t>(priority)] != &activity) continue;
    std::vector<Slot> claimed;
    for (Slot slot = 0; !archive.restoring() && slot < claims_.size(); ++slot) {
      if (HasClaim(slot, priority)) claimed.push_back(slot);
    }
    archive(claimed);
    if (!archive.restoring()) continue;
    for (const Slot slot : claimed) {
      if (slot >= claims_.size()) return archive.Fail();
      RestoreClaim(slot, priority);
    }
  }
}

}  // namespace milieu
