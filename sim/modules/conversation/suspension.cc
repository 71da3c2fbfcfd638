// The functions of ConversationSystem that suspend a conversation at an
// interruption and resume it afterwards.

#include <memory>
#include <string>
#include <tuple>

#include "sim/modules/conversation/conversation_system.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

// Returns a group's settings as a serialised v1::Conversation without members.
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

void ConversationSystem::Interrupt(Slot slot, EventQueue& events) {
  const Group& group = groups_[(*this)[slot].group];
  SuspendedConversation suspended;
  for (const Slot member : group.members) {
    if (!(*this)[member].traits.mingles || (*this)[member].committed)
      suspended.members.push_back(shared_.registry.HandleOf(member));
  }
  if (!suspended.members.empty()) suspended.settings = SettingsOf(group);
  Leave(slot, events);
  // Leaving may have ended the conversation, in which case members who were not
  // interrupted are suspended too.
  for (const Handle member : suspended.members) {
    SocialState& self = (*this)[member.slot];
    if (self.group == kNoGroup)
      self.suspended = std::make_unique<SuspendedConversation>(suspended);
  }
}

void ConversationSystem::ResumeConversation(Slot slot, EventQueue& events) {
  SocialState& self = (*this)[slot];
  v1::Conversation settings;
  std::ignore = settings.ParseFromString(self.suspended->settings);
  if (const GroupIndex index = FindGroup(settings.id()); index != kNoGroup) {
    if (groups_[index].size() < kMaxConversationSize)
      AddJoiner(slot, index, /*committed=*/true);
    return;
  }
  Slots ready{slot};
  bool others_waiting = false;
  for (const Handle member : self.suspended->members) {
    if (member.slot == slot || !shared_.registry.IsPresent(member)) continue;
    const SocialState& other = (*this)[member.slot];
    if (other.suspended == nullptr ||
        other.suspended->settings != self.suspended->settings)
      continue;
    others_waiting = true;
    if (!shared_.arbiter.HasClaimAbove(member.slot, Priority::kConversation))
      ready.push_back(member.slot);
  }
  if (ready.size() > 1) {
    Start(settings, ready, events);
  } else if (!others_waiting && self.traits.mingles) {
    // Only a character that mingles stops waiting. Any other has nothing else
    // to do.
    self.suspended = nullptr;
  }
}

}  // namespace milieu
