#include "sim/social/society.h"

#include <algorithm>
#include <string>

#include "sim/scenario/limits.h"
#include "sim/social/prefetch.h"
#include "sim/social/turns.h"

namespace milieu {
namespace {

using Stage = Participant::Stage;

void Erase(Slots& slots, Slot slot) {
  slots.erase(std::remove(slots.begin(), slots.end(), slot), slots.end());
}

InterestCurve CurveOf(const v1::InterestCurve& curve) {
  const auto given = [](double value, double fallback) {
    return static_cast<float>(value > 0 ? value : fallback);
  };
  return {given(curve.decay_time(), kDecayTimeRange.fallback),
          given(curve.decay_monotony(), 0),
          given(curve.recovery_time(), kRecoveryTimeRange.fallback),
          given(curve.recovery_monotony(), 0)};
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

Participant& Society::Introduce(Slot slot, const v1::Sociability& social) {
  if (slot >= participants_.size()) participants_.resize(slot + 1);
  if (participants_[slot] == nullptr) {
    const Feelings& feelings = situation_.feelings;
    const Personality* personality =
        !feelings.empty() && feelings.temper(slot).has_personality
            ? &feelings.temper(slot).personality
            : nullptr;
    participants_[slot] = std::make_unique<Participant>();
    participants_[slot]->traits = Traits::Draw(
        social, personality, situation_.seed, situation_.roster.number(slot));
    SetStage(slot, Stage::kAlone);
  }
  return *participants_[slot];
}

void Society::Forget(Slot slot, Outbox& outbox) {
  if (Find(slot) == nullptr) return;
  Leave(slot, outbox);
  participants_[slot] = nullptr;
}

GroupIndex Society::FindGroup(const std::string& id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? kNoGroup : found->second;
}

GroupIndex Society::Open(const v1::Conversation& settings) {
  if (vacant_.empty()) {
    vacant_.push_back(groups_.size());
    groups_.emplace_back();
  }
  const GroupIndex index = vacant_.back();
  vacant_.pop_back();
  Group& group = groups_[index];
  // No id that a user gives starts with '#', so these are always free.
  group.number = ++groups_opened_;
  group.id = settings.id().empty() ? "#" + std::to_string(group.number)
                                   : settings.id();
  if (settings.kind() != v1::Conversation::KIND_UNSPECIFIED)
    group.kind = settings.kind();
  group.locked = settings.locked();
  group.scripted = settings.scripted();
  group.interest = CurveOf(settings.interest());
  group.talk.activity = kUsualActivity;
  group.talk.next_start = situation_.tick + Ticks(0.5);
  by_id_.emplace(group.id, index);
  return index;
}

void Society::SetStage(Slot slot, Stage stage) {
  Participant& self = (*this)[slot];
  self.stage = stage;
  self.reunion = nullptr;
  self.since = self.until = self.next_plan = situation_.tick;
  if (stage == Stage::kAlone || stage == Stage::kLeaving) {
    const float spread =
        situation_.RandomFor(slot, Purpose::kPause).Uniform(-1, 1);
    self.until += Ticks(
        std::max(0.0F, self.traits.pause + spread * self.traits.pause_spread));
  }
  situation_.Wake(slot);
}

GroupIndex Society::Start(const v1::Conversation& settings,
                          const Slots& members, Outbox& outbox) {
  for (const Slot slot : members) {
    Introduce(slot);
    Leave(slot, outbox);
  }
  const GroupIndex index = Open(settings);
  Group& group = groups_[index];
  group.members = members;
  for (const Slot slot : members) {
    (*this)[slot].group = index;
    (*this)[slot].bound = settings.locked();
    SetStage(slot, Stage::kMember);
    for (const Slot other : members) Believe(slot, other);
    Announce(slot, true, outbox);
  }
  MeasureDistance(group);
  return index;
}

void Society::Invite(Slot host, Slot comer, Outbox& outbox) {
  Leave(comer, outbox);
  const GroupIndex index = Open(v1::Conversation::default_instance());
  groups_[index].members = {host};
  (*this)[host].group = index;
  SetStage(host, Stage::kMember);
  MeasureDistance(groups_[index]);
  Send(comer, index, false);
}

void Society::Send(Slot slot, GroupIndex index, bool bound) {
  Participant& self = Introduce(slot);
  self.group = index;
  self.bound = bound;
  groups_[index].comers.push_back(slot);
  SetStage(slot, Stage::kApproaching);
}

void Society::Admit(Slot slot, Outbox& outbox) {
  Participant& self = (*this)[slot];
  Group& group = groups_[self.group];
  Erase(group.comers, slot);
  if (!group.talking()) {
    SetStage(group.members[0], Stage::kMember);
    Announce(group.members[0], true, outbox);
    group.talk.next_start = situation_.tick;
  }
  group.members.push_back(slot);
  self.bound = false;
  SetStage(slot, Stage::kMember);
  Announce(slot, true, outbox);
  MeasureDistance(group);
  Unsettle(group);
}

// Leaves the group as it is otherwise, even if that is too small to go on.
void Society::Detach(Slot slot, Outbox& outbox) {
  Participant& self = (*this)[slot];
  Group& group = groups_[self.group];
  const bool was_there = self.stage != Stage::kApproaching;
  if (self.stage == Stage::kMember) {
    Silence(*this, group, slot, outbox);
    self.Remember({group.number,
                   self.beliefs.size() == 1 ? self.beliefs[0].other.number : 0,
                   situation_.tick});
  }
  self.left_from = OSpaceOf(group.members, situation_.bodies).centre;
  Erase(group.members, slot);
  Erase(group.comers, slot);
  self.group = kNoGroup;
  self.bound = false;
  self.beliefs.clear();
  SetStage(slot, was_there ? Stage::kLeaving : Stage::kAlone);
}

void Society::Leave(Slot slot, Outbox& outbox) {
  const Participant* self = Find(slot);
  if (self == nullptr || self->group == kNoGroup) return;
  const GroupIndex index = self->group;
  Group& group = groups_[index];
  if (self->stage == Stage::kMember && group.talking()) {
    Announce(slot, false, outbox);
    if (group.members.size() == 2)
      Announce(group.members[group.members[0] == slot ? 1 : 0], false, outbox);
  }
  Detach(slot, outbox);
  if (group.members.empty() || group.size() == 1) {
    Close(index, outbox);
  } else {
    if (!group.talking()) Silence(*this, group, group.members[0], outbox);
    MeasureDistance(group);
    Unsettle(group);
  }
}

void Society::End(GroupIndex index, Outbox& outbox) {
  if (groups_[index].talking()) {
    for (const Slot slot : groups_[index].members)
      Announce(slot, false, outbox);
  }
  Close(index, outbox);
}

void Society::Close(GroupIndex index, Outbox& outbox) {
  Group& group = groups_[index];
  while (!group.comers.empty()) Detach(group.comers.back(), outbox);
  const Vec2 centre = OSpaceOf(group.members, situation_.bodies).centre;
  while (!group.members.empty()) {
    const Slot slot = group.members.back();
    Detach(slot, outbox);
    (*this)[slot].left_from = centre;
  }
  by_id_.erase(group.id);
  static const Group kVacant;
  group = kVacant;
  vacant_.push_back(index);
}

void Society::Merge(GroupIndex from, GroupIndex into, Outbox& outbox) {
  Slots everybody = groups_[from].members;
  everybody.insert(everybody.end(), groups_[from].comers.begin(),
                   groups_[from].comers.end());
  End(from, outbox);
  for (const Slot slot : everybody) Send(slot, into, /*bound=*/true);
}

void Society::Announce(Slot slot, bool joined, Outbox& outbox) const {
  v1::Event* event = outbox.AddEvent();
  if (event == nullptr) return;
  v1::Membership& membership =
      joined ? *event->mutable_joined() : *event->mutable_left();
  membership.set_character(situation_.roster.id(slot));
  membership.set_conversation(groups_[(*this)[slot].group].id);
}

void Society::Believe(Slot slot, Slot other) {
  Participant& self = (*this)[slot];
  if (slot == other) return;
  const Handle handle = situation_.roster.HandleOf(other);
  auto* const stale =
      std::ranges::remove(self.beliefs, other, [](const Belief& b) {
        return b.other.slot;
      }).begin();
  self.beliefs.erase(stale, self.beliefs.end());
  if (self.beliefs.size() >= 2 * kMaxConversationSize)
    self.beliefs.erase(self.beliefs.begin());
  self.beliefs.push_back(
      {handle, static_cast<float>(situation_.attitudes.Get(slot, other)),
       static_cast<float>(situation_.attitudes.Get(other, slot)), 0, 0});
}

void Society::RefreshAttitudes(Slot slot) {
  const Participant* self = Find(slot);
  if (self == nullptr || self->group == kNoGroup) return;
  Group& group = groups_[self->group];
  for (const Slots* slots : {&group.members, &group.comers}) {
    for (const Slot holder : *slots) {
      for (Belief& belief : (*this)[holder].beliefs) {
        if (holder != slot && belief.other.slot != slot) continue;
        belief.attitude = static_cast<float>(
            situation_.attitudes.Get(holder, belief.other.slot));
        belief.returned = static_cast<float>(
            situation_.attitudes.Get(belief.other.slot, holder));
      }
    }
  }
  MeasureDistance(group);
}

// One figure for all, since members who each kept their own would chase each
// other across the room even where their zones overlap.
void Society::MeasureDistance(Group& group) const {
  constexpr float kVariety = 0.06F;
  float sum = 0;
  float count = 0;
  float least = 0;
  float most = kInfinity;
  for (const Slot slot : group.members) {
    const Participant& member = (*this)[slot];
    for (const Slot other : group.members) {
      if (other == slot && group.talking()) continue;
      const Belief* belief = member.BeliefIn(other);
      const Zone zone =
          belief == nullptr
              ? member.traits.proxemics.For(0, 0)
              : member.traits.proxemics.For(belief->attitude, belief->returned);
      sum += zone.preferred;
      count += 1;
      least = std::max(least, zone.nearest);
      most = std::min(most, zone.farthest);
    }
  }
  const float before = group.distance;
  group.distance =
      sum / count *
      (1 + Random(situation_.seed, group.number, 0, Purpose::kCircle)
               .Uniform(-kVariety, kVariety));
  if (least < most) {
    const float margin = 0.2F * (most - least);
    group.distance = std::clamp(group.distance, least + std::min(margin, 0.1F),
                                most - margin);
  }
  if (std::abs(group.distance - before) > 0.05F) Unsettle(group);
}

void Society::Unsettle(Group& group) const {
  group.changed = situation_.tick;
  for (const Slot slot : group.members) {
    uint32_t& next_plan = (*this)[slot].next_plan;
    next_plan = std::min(
        next_plan,
        situation_.tick + Ticks(situation_.RandomFor(slot, Purpose::kPlanning)
                                    .Uniform(0.2F, 1.2F)));
  }
}

void Society::Survey() {
  o_spaces_.resize(groups_.size());
  centres_.resize(groups_.size());
  talking_.resize(groups_.size());
  for (GroupIndex index = 0; index < groups_.size(); ++index) {
    PrefetchGroupAfter(*this, index);
    o_spaces_[index] = OSpaceOf(groups_[index].members, situation_.bodies);
    centres_[index] = o_spaces_[index].centre;
    talking_[index] = groups_[index].talking() ? 1 : 0;
  }
  grid_.Sort(centres_, talking_);
}

void Society::Transfer(Archive& archive) {
  archive(participants_, groups_, vacant_, groups_opened_, noises_);
  if (!archive.restoring()) return;
  for (GroupIndex index = 0; index < groups_.size(); ++index) {
    if (groups_[index].number != 0) by_id_.emplace(groups_[index].id, index);
  }
}

}  // namespace milieu
