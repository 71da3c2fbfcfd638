// The part of Society that takes conversations up again after an interruption.

#include <memory>
#include <string>

#include "sim/scenario/limits.h"
#include "sim/social/society.h"

namespace milieu {
namespace {

std::string SettingsOf(const Group& group) {
  v1::Conversation settings;
  settings.set_id(group.id);
  settings.set_locked(group.locked);
  settings.set_kind(group.kind);
  settings.set_scripted(group.scripted);
  v1::InterestCurve& curve = *settings.mutable_interest();
  curve.set_decay_time(group.interest.decay_time);
  curve.set_decay_monotony(group.interest.decay_monotony);
  curve.set_recovery_time(group.interest.recovery_time);
  curve.set_recovery_monotony(group.interest.recovery_monotony);
  return settings.SerializeAsString();
}

}  // namespace

void Society::Interrupt(Slot slot, Outbox& outbox) {
  const Group& group = groups_[(*this)[slot].group];
  Reunion reunion;
  for (const Slot member : group.members) {
    if (!(*this)[member].traits.mingles || (*this)[member].bound)
      reunion.members.push_back(situation_.roster.HandleOf(member));
  }
  if (!reunion.members.empty()) reunion.settings = SettingsOf(group);
  Leave(slot, outbox);
  // The conversation may have ended with this, for one who was not interrupted
  // too.
  for (const Handle member : reunion.members) {
    Participant& self = (*this)[member.slot];
    if (self.group == kNoGroup)
      self.reunion = std::make_unique<Reunion>(reunion);
  }
}

void Society::Reunite(Slot slot, Outbox& outbox) {
  Participant& self = (*this)[slot];
  v1::Conversation settings;
  settings.ParseFromString(self.reunion->settings);
  if (const GroupIndex index = FindGroup(settings.id()); index != kNoGroup) {
    if (groups_[index].size() < kMaxConversationSize)
      Send(slot, index, /*bound=*/true);
    return;
  }
  Slots ready{slot};
  bool awaited = false;
  for (const Handle member : self.reunion->members) {
    if (member.slot == slot || !situation_.roster.Holds(member)) continue;
    const Participant& other = (*this)[member.slot];
    if (other.reunion == nullptr ||
        other.reunion->settings != self.reunion->settings)
      continue;
    awaited = true;
    if (!situation_.minds[member.slot].taken()) ready.push_back(member.slot);
  }
  if (ready.size() > 1) {
    Start(settings, ready, outbox);
  } else if (!awaited && self.traits.mingles) {
    // One who does not mingle has nothing better to do than wait for the
    // others.
    self.reunion = nullptr;
  }
}

}  // namespace milieu
