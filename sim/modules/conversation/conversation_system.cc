#include "sim/modules/conversation/conversation_system.h"

#include <algorithm>
#include <string>

#include "sim/modules/conversation/parameters.h"
#include "sim/modules/conversation/talk/turns.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;

using Stage = SocialState::Stage;

void Erase(Slots& slots, Slot slot) {
  slots.erase(std::remove(slots.begin(), slots.end(), slot), slots.end());
}

// Converts a scenario's interest curve, in which 0 stands for the default.
InterestCurve CurveOf(const v1::InterestCurve& curve) {
  const auto or_default = [](double value, double default_value) {
    return static_cast<float>(value > 0 ? value : default_value);
  };
  return {or_default(curve.decay_time(), kDecayTimeRange.default_value),
          or_default(curve.decay_monotony(), 0),
          or_default(curve.recovery_time(), kRecoveryTimeRange.default_value),
          or_default(curve.recovery_monotony(), 0)};
}

}  // namespace

OSpace OSpaceOf(std::span<const Slot> members, const Bodies& bodies) {
  OSpace space;
  if (members.empty()) return space;
  const auto count = static_cast<float>(members.size());
  for (const Slot slot : members) space.centre += bodies.position[slot];
  space.centre = space.centre / count;
  for (const Slot slot : members)
    space.radius += Distance(bodies.position[slot], space.centre);
  space.radius /= count;
  return space;
}

SocialState& ConversationSystem::EnsureState(Slot slot,
                                             const v1::Sociability& social) {
  if (slot >= states_.size()) states_.resize(slot + 1);
  if (states_[slot] == nullptr) {
    const Feelings& feelings = shared_.feelings;
    const Personality* personality =
        !feelings.empty() && feelings.affect_traits(slot).has_personality
            ? &feelings.affect_traits(slot).personality
            : nullptr;
    states_[slot] = std::make_unique<SocialState>();
    states_[slot]->traits = Traits::Draw(social, personality, shared_.seed,
                                         shared_.registry.number(slot));
    SetStage(slot, Stage::kAlone);
  }
  return *states_[slot];
}

void ConversationSystem::RemoveState(Slot slot, EventQueue& events) {
  if (Find(slot) == nullptr) return;
  Leave(slot, events);
  states_[slot] = nullptr;
}

GroupIndex ConversationSystem::FindGroup(const std::string& id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? kNoGroup : found->second;
}

GroupIndex ConversationSystem::Open(const v1::Conversation& settings) {
  if (vacant_.empty()) {
    vacant_.push_back(groups_.size());
    groups_.emplace_back();
  }
  const GroupIndex index = vacant_.back();
  vacant_.pop_back();
  Group& group = groups_[index];
  // Users cannot give ids that start with '#', so a generated id is always
  // free.
  group.number = ++groups_opened_;
  group.id = settings.id().empty() ? "#" + std::to_string(group.number)
                                   : settings.id();
  if (settings.kind() != v1::Conversation::KIND_UNSPECIFIED)
    group.kind = settings.kind();
  group.locked = settings.locked();
  group.scripted = settings.scripted();
  group.interest = CurveOf(settings.interest());
  group.talk.activity = params::kUsualActivity;
  group.talk.next_start = shared_.tick + Ticks(params::kFirstTurnDelay);
  by_id_.emplace(group.id, index);
  return index;
}

void ConversationSystem::SetStage(Slot slot, Stage stage) {
  SocialState& self = (*this)[slot];
  self.stage = stage;
  shared_.arbiter.SetClaim(slot, Priority::kConversation,
                           stage != Stage::kAlone);
  self.suspended = nullptr;
  self.stage_start = self.next_decision = self.next_plan = shared_.tick;
  if (stage == Stage::kAlone || stage == Stage::kLeaving) {
    const float spread =
        shared_.RandomFor(slot, Purpose::kPause).Uniform(-1, 1);
    self.next_decision += Ticks(
        std::max(0.0F, self.traits.pause + spread * self.traits.pause_spread));
  }
  shared_.Wake(slot);
}

GroupIndex ConversationSystem::Start(const v1::Conversation& settings,
                                     const Slots& members, EventQueue& events) {
  for (const Slot slot : members) {
    EnsureState(slot);
    Leave(slot, events);
  }
  const GroupIndex index = Open(settings);
  Group& group = groups_[index];
  group.members = members;
  for (const Slot slot : members) {
    (*this)[slot].group = index;
    (*this)[slot].committed = settings.locked();
    SetStage(slot, Stage::kMember);
    for (const Slot other : members) AddBelief(slot, other);
    EmitMembership(slot, true, events);
  }
  UpdateTalkingDistance(group);
  return index;
}

void ConversationSystem::Invite(Slot host, Slot joiner, EventQueue& events) {
  Leave(joiner, events);
  const GroupIndex index = Open(v1::Conversation::default_instance());
  groups_[index].members = {host};
  (*this)[host].group = index;
  SetStage(host, Stage::kMember);
  UpdateTalkingDistance(groups_[index]);
  AddJoiner(joiner, index, false);
}

void ConversationSystem::AddJoiner(Slot slot, GroupIndex index,
                                   bool committed) {
  SocialState& self = EnsureState(slot);
  self.group = index;
  self.committed = committed;
  groups_[index].joiners.push_back(slot);
  SetStage(slot, Stage::kApproaching);
}

void ConversationSystem::Admit(Slot slot, EventQueue& events) {
  SocialState& self = (*this)[slot];
  Group& group = groups_[self.group];
  Erase(group.joiners, slot);
  if (!group.talking()) {
    SetStage(group.members[0], Stage::kMember);
    EmitMembership(group.members[0], true, events);
    group.talk.next_start = shared_.tick;
  }
  group.members.push_back(slot);
  self.committed = false;
  SetStage(slot, Stage::kMember);
  EmitMembership(slot, true, events);
  UpdateTalkingDistance(group);
  ScheduleReplanning(group);
}

void ConversationSystem::Detach(Slot slot, EventQueue& events) {
  SocialState& self = (*this)[slot];
  Group& group = groups_[self.group];
  const bool had_arrived = self.stage != Stage::kApproaching;
  if (self.stage == Stage::kMember) {
    Silence(*this, group, slot, events);
    self.Remember({group.number,
                   self.beliefs.size() == 1 ? self.beliefs[0].other.number : 0,
                   shared_.tick});
  }
  self.left_from = OSpaceOf(group.members, shared_.bodies).centre;
  Erase(group.members, slot);
  Erase(group.joiners, slot);
  self.group = kNoGroup;
  self.committed = false;
  self.beliefs.clear();
  SetStage(slot, had_arrived ? Stage::kLeaving : Stage::kAlone);
}

void ConversationSystem::Leave(Slot slot, EventQueue& events) {
  const SocialState* self = Find(slot);
  if (self == nullptr || self->group == kNoGroup) return;
  const GroupIndex index = self->group;
  Group& group = groups_[index];
  if (self->stage == Stage::kMember && group.talking()) {
    EmitMembership(slot, false, events);
    if (group.members.size() == 2)
      EmitMembership(group.members[group.members[0] == slot ? 1 : 0], false,
                     events);
  }
  Detach(slot, events);
  if (group.members.empty() || group.size() == 1) {
    Close(index, events);
  } else {
    if (!group.talking()) Silence(*this, group, group.members[0], events);
    UpdateTalkingDistance(group);
    ScheduleReplanning(group);
  }
}

void ConversationSystem::End(GroupIndex index, EventQueue& events) {
  if (groups_[index].talking()) {
    for (const Slot slot : groups_[index].members)
      EmitMembership(slot, false, events);
  }
  Close(index, events);
}

void ConversationSystem::Close(GroupIndex index, EventQueue& events) {
  Group& group = groups_[index];
  while (!group.joiners.empty()) Detach(group.joiners.back(), events);
  const Vec2 centre = OSpaceOf(group.members, shared_.bodies).centre;
  while (!group.members.empty()) {
    const Slot slot = group.members.back();
    Detach(slot, events);
    (*this)[slot].left_from = centre;
  }
  by_id_.erase(group.id);
  static const Group kVacant;
  group = kVacant;
  vacant_.push_back(index);
}

void ConversationSystem::Merge(GroupIndex from, GroupIndex into,
                               EventQueue& events) {
  Slots everybody = groups_[from].members;
  everybody.insert(everybody.end(), groups_[from].joiners.begin(),
                   groups_[from].joiners.end());
  End(from, events);
  for (const Slot slot : everybody) AddJoiner(slot, into, /*committed=*/true);
}

void ConversationSystem::EmitMembership(Slot slot, bool joined,
                                        EventQueue& events) const {
  v1::Event* event = events.AddEvent();
  if (event == nullptr) return;
  v1::Membership& membership =
      joined ? *event->mutable_joined() : *event->mutable_left();
  membership.set_character(shared_.registry.id(slot));
  membership.set_conversation(groups_[(*this)[slot].group].id);
}

void ConversationSystem::AddBelief(Slot slot, Slot other) {
  SocialState& self = (*this)[slot];
  if (slot == other) return;
  const Handle handle = shared_.registry.HandleOf(other);
  auto* const stale =
      std::ranges::remove(self.beliefs, other, [](const Belief& b) {
        return b.other.slot;
      }).begin();
  self.beliefs.erase(stale, self.beliefs.end());
  if (self.beliefs.size() >= 2 * kMaxConversationSize)
    self.beliefs.erase(self.beliefs.begin());
  self.beliefs.push_back(
      {handle, static_cast<float>(shared_.attitudes.Get(slot, other)),
       static_cast<float>(shared_.attitudes.Get(other, slot)), 0, 0});
}

void ConversationSystem::RefreshAttitudes(Slot slot) {
  const SocialState* self = Find(slot);
  if (self == nullptr || self->group == kNoGroup) return;
  Group& group = groups_[self->group];
  for (const Slots* slots : {&group.members, &group.joiners}) {
    for (const Slot holder : *slots) {
      for (Belief& belief : (*this)[holder].beliefs) {
        if (holder != slot && belief.other.slot != slot) continue;
        belief.attitude = static_cast<float>(
            shared_.attitudes.Get(holder, belief.other.slot));
        belief.returned_attitude = static_cast<float>(
            shared_.attitudes.Get(belief.other.slot, holder));
      }
    }
  }
  UpdateTalkingDistance(group);
}

// All members share one distance. If each kept its own, they would chase each
// other across the room even where their zones overlap.
void ConversationSystem::UpdateTalkingDistance(Group& group) const {
  float sum = 0;
  float count = 0;
  float overlap_near = 0;
  float overlap_far = kInfinity;
  for (const Slot slot : group.members) {
    const SocialState& member = (*this)[slot];
    for (const Slot other : group.members) {
      if (other == slot && group.talking()) continue;
      const Belief* belief = member.BeliefIn(other);
      const Zone zone = belief == nullptr
                            ? member.traits.proxemics.For(0, 0)
                            : member.traits.proxemics.For(
                                  belief->attitude, belief->returned_attitude);
      sum += zone.preferred;
      count += 1;
      overlap_near = std::max(overlap_near, zone.nearest);
      overlap_far = std::min(overlap_far, zone.farthest);
    }
  }
  const float before = group.distance;
  group.distance = sum / count *
                   (1 + Random(shared_.seed, group.number, 0, Purpose::kCircle)
                            .Uniform(-params::kTalkingDistanceSpread,
                                     params::kTalkingDistanceSpread));
  if (overlap_near < overlap_far) {
    const float margin =
        params::kZoneOverlapMargin * (overlap_far - overlap_near);
    group.distance =
        std::clamp(group.distance,
                   overlap_near + std::min(margin, params::kMaxNearZoneMargin),
                   overlap_far - margin);
  }
  if (std::abs(group.distance - before) >
      params::kTalkingDistanceChangeThreshold)
    ScheduleReplanning(group);
}

void ConversationSystem::ScheduleReplanning(Group& group) const {
  group.last_change = shared_.tick;
  for (const Slot slot : group.members) {
    uint32_t& next_plan = (*this)[slot].next_plan;
    next_plan = std::min(
        next_plan,
        shared_.tick + Ticks(shared_.RandomFor(slot, Purpose::kPlanning)
                                 .Uniform(params::kMinReplanDelay,
                                          params::kMaxReplanDelay)));
  }
}

void ConversationSystem::UpdateOSpaces() {
  o_spaces_.resize(groups_.size());
  centres_.resize(groups_.size());
  talking_.resize(groups_.size());
  ForEachGroup([&](GroupIndex index) {
    o_spaces_[index] = OSpaceOf(groups_[index].members, shared_.bodies);
    centres_[index] = o_spaces_[index].centre;
    talking_[index] = groups_[index].talking() ? 1 : 0;
  });
  grid_.Sort(centres_, talking_);
}

void ConversationSystem::Serialize(Archive& archive) {
  archive(states_, groups_, vacant_, groups_opened_, noises_);
  if (!archive.restoring()) return;
  for (GroupIndex index = 0; index < groups_.size(); ++index) {
    if (groups_[index].number != 0) by_id_.emplace(groups_[index].id, index);
  }
}

}  // namespace milieu
