#include "sim/modules/conversation/conversation.h"

#include <algorithm>

#include "sim/agent/attitude_display.h"
#include "sim/base/prefetch.h"
#include "sim/modules/conversation/avatars.h"
#include "sim/modules/conversation/formation/approach.h"
#include "sim/modules/conversation/formation/positioning.h"
#include "sim/modules/conversation/life_cycle.h"
#include "sim/modules/conversation/prefetch.h"
#include "sim/modules/conversation/talk/turns.h"

namespace milieu {
namespace {

using Stage = SocialState::Stage;

// Changes the destination only if that matters, since renderers are told.
void HeadFor(Vec2 spot, float tolerance, Intent& intent) {
  if (intent.destination.kind() != Destination::Kind::kPoint ||
      Distance(intent.destination.point(), spot) > tolerance) {
    intent.destination = Destination::AtPoint(spot);
  }
}

}  // namespace

v1::Activity ConversationActivity::KindFor(Slot slot) const {
  const SocialState& self = conversations_[slot];
  const bool at_circle = self.stage == Stage::kListening ||
                         (self.stage == Stage::kMember &&
                          conversations_.group(self.group).talking());
  return at_circle ? v1::ACTIVITY_CONVERSATION : v1::ACTIVITY_MINGLING;
}

void ConversationActivity::Advance(EventQueue& events) {
  constexpr float kShoulders =
      0.2F;  // m by which a circle is wider than its o-space
  if (conversations_.empty()) return;
  SharedState& shared = conversations_.shared();
  conversations_.Survey();
  const std::span<const GroupIndex> talking = conversations_.grid().slots();
  for (size_t i = 0; i < talking.size(); ++i) {
    constexpr size_t kAhead = 24;
    Prefetch(
        &conversations_.group(talking[std::min(i + kAhead, talking.size() - 1)])
             .distance);
    const GroupIndex index = talking[i];
    const OSpace& space = conversations_.o_space(index);
    // Members who are still gathering from afar are no circle yet.
    if (space.radius < 2 * conversations_.group(index).distance)
      shared.keep_outs.Add(space.centre, space.radius + kShoulders);
  }
  for (GroupIndex index = 0; index < conversations_.group_count(); ++index) {
    PrefetchGroupAfter(conversations_, index);
    Group& group = conversations_.group(index);
    if (group.talking() && TakeTurns(conversations_, group, events))
      Regroup(conversations_, index, events);
  }
  const Slot period = shared.think_period;
  for (Slot slot = shared.tick % period; slot < conversations_.slots();
       slot += period) {
    PrefetchAfter(conversations_, slot, period);
    if (conversations_.Find(slot) != nullptr && !shared.IsUserControlled(slot))
      Live(conversations_, slot, events);
  }
  for (const Slot slot : shared.avatars) {
    if (slot % period == shared.tick % period)
      HostGuest(conversations_, slot, events);
  }
}

void ConversationActivity::Think(Slot slot, Intent& intent,
                                 EventQueue& /*events*/) {
  PrefetchGroupOfLater(conversations_, slot);
  const SharedState& shared = conversations_.shared();
  SocialState& self = conversations_[slot];
  if (self.stage == Stage::kLeaving) {
    if (self.next_plan > shared.tick) return;
    self.next_plan = ~uint32_t{0};
    intent = {};
    intent.destination =
        Destination::AtPoint(SpotToWithdrawTo(conversations_, slot));
    intent.desired_speed = 0.7F * shared.minds[slot].speed;
    return;
  }
  if (self.stage == Stage::kApproaching) {
    WalkUp(slot, intent);
    return;
  }
  intent.look = Attend(slot, intent.look);
  if (self.stage == Stage::kListening && intent.facing != Vec2{}) return;
  if (shared.tick >= self.next_plan || intent.facing == Vec2{})
    TakePlace(slot, intent);
}

void ConversationActivity::WalkUp(Slot slot, Intent& intent) const {
  constexpr float kTimeBetweenPlans = 0.6F;  // s
  const SharedState& shared = conversations_.shared();
  SocialState& self = conversations_[slot];
  if (shared.tick < self.next_plan) return;
  self.next_plan = shared.tick + conversations_.Ticks(kTimeBetweenPlans);
  const Approach approach = PlanApproach(conversations_, slot);
  HeadFor(approach.spot,
          0.3F + 0.25F * Distance(shared.bodies.position[slot], approach.spot),
          intent);
  intent.desired_speed = approach.desired_speed;
  intent.facing = {};
  intent.sidestep = false;
  intent.look = {
      shared.registry.HandleOf(conversations_.group(self.group).members[0]), 0};
}

// Members who were named from afar, or who have lost sight of the rest, walk to
// the first.
bool ConversationActivity::Gather(Slot slot, Intent& intent) const {
  const SharedState& shared = conversations_.shared();
  const Group& group = conversations_.group(conversations_[slot].group);
  const Vec2 position = shared.bodies.position[slot];
  const Vec2 host = shared.bodies.position[group.members[0]];
  const float distance = Distance(position, host);
  const float across =
      group.distance * std::sqrt(static_cast<float>(group.members.size()) / 2);
  const auto in_sight = [&](Slot other) {
    return other != slot &&
           shared.walls().CanSee(position, shared.bodies.position[other]);
  };
  if (slot == group.members[0] ||
      (distance < across + 1.5F &&
       std::ranges::any_of(group.members, in_sight)))
    return false;
  HeadFor(host, 0.3F + 0.25F * distance, intent);
  intent.desired_speed = shared.minds[slot].speed;
  intent.facing = {};
  intent.sidestep = false;
  return true;
}

void ConversationActivity::TakePlace(Slot slot, Intent& intent) const {
  constexpr float kWorthAStep = 0.05F;      // m
  constexpr float kLongestSidestep = 0.9F;  // m
  constexpr float kSettlingTime = 5;        // s
  constexpr float kRootingTime = 8;         // s
  constexpr float kInch = 0.16F;            // m
  constexpr float kTimeBetweenInches = 5;   // s
  constexpr float kResignation = 12;        // s
  constexpr float kWorthATurn = 0.985F;     // cos(10 degrees)
  const SharedState& shared = conversations_.shared();
  SocialState& self = conversations_[slot];
  const Group& group = conversations_.group(self.group);
  const Vec2 position = shared.bodies.position[slot];
  // Members plan at different times, so that each sees what the others have
  // done.
  self.next_plan =
      shared.tick +
      conversations_.Ticks(
          shared.RandomFor(slot, Purpose::kPlanning).Uniform(0.9F, 1.9F));
  if (Gather(slot, intent)) return;

  Vec2 spot = position;
  Vec2 facing;
  if (group.talking() || self.stage == Stage::kListening) {
    const ForceField field(conversations_, slot);
    // A listener stays outside until it is counted in.
    if (self.stage == Stage::kMember) spot = field.Destination();
    if (Distance(spot, position) < kWorthAStep) spot = position;
    // One who has long stood in place only inches, unless the talk itself is at
    // stake.
    if (spot != position &&
        conversations_.SecondsSince(std::max(self.since, group.changed)) >
            kRootingTime &&
        !field.Pressed()) {
      const Vec2 inch =
          position +
          Unit(spot - position) * std::min(kInch, Distance(spot, position));
      spot = shared.walls().CanWalk(
                 position, inch,
                 shared.bodies.body[slot].radius - Walls::kTolerance)
                 ? inch
                 : spot;
      self.next_plan = shared.tick + conversations_.Ticks(kTimeBetweenInches);
    }
    facing = field.Facing(spot);
  }
  if (facing == Vec2{}) {
    const Slot awaited = group.talking()
                             ? group.members[group.members[0] == slot ? 1 : 0]
                             : group.joiners[0];
    facing = Unit(shared.bodies.position[awaited] - spot, {1, 0});
  }
  if (spot != position) {
    // One who is pushed back the way that it came is caught between two
    // motives, and puts up with that for a while.
    const bool settled = conversations_.SecondsSince(std::max(
                             self.since, group.changed)) > kSettlingTime;
    if (settled && Dot(spot - position, self.last_step) < 0)
      self.next_plan = shared.tick + conversations_.Ticks(kResignation);
    self.last_step = spot - position;
    intent.destination = Destination::AtPoint(spot);
    intent.sidestep = Distance(spot, position) < kLongestSidestep;
    intent.desired_speed =
        std::min(shared.minds[slot].speed, intent.sidestep ? 0.5F : 0.9F);
  } else if (self.stage == Stage::kMember) {
    intent.destination = {};
  }
  if (spot != position || Dot(facing, intent.facing) < kWorthATurn)
    intent.facing = facing;
}

// Listeners mostly watch the speaker, and the speaker its addressee. Attitudes
// decide how much, and each turn draws anew.
Look ConversationActivity::Attend(Slot slot, const Look& current) const {
  constexpr float kGlanceAside = 35;  // Degrees.
  const SharedState& shared = conversations_.shared();
  const SocialState& self = conversations_[slot];
  const Group& group = conversations_.group(self.group);
  const Talk& talk = group.talk;
  if (!group.talking())
    return {shared.registry.HandleOf(
                slot == group.members[0] ? group.joiners[0] : group.members[0]),
            0};
  if (talk.turn.speaker == kNoSlot) return current;

  const bool speaks = talk.turn.speaker == slot;
  const Handle other =
      speaks ? talk.addressee : shared.registry.HandleOf(talk.turn.speaker);
  const Belief* belief = self.BeliefIn(other.slot);
  if (belief == nullptr)
    return speaks && shared.registry.Holds(other) ? Look{other, 0} : current;
  if (belief->attitude < -2 * kIndifference) {
    const Vec2 direction =
        Unit(shared.bodies.position[other.slot] - shared.bodies.position[slot],
             {1, 0});
    return LookFor(shared, slot, {other.slot, belief->attitude, direction},
                   current);
  }
  Random random(shared.seed, shared.registry.number(slot),
                talk.turns + (group.number << 16), Purpose::kGaze);
  // A speaker often looks aside while it finds its words, and back as it hands
  // over.
  const bool finding_words =
      speaks && talk.turn.end > shared.tick + conversations_.Ticks(1.2);
  const float aversion =
      (speaks ? (finding_words ? 0.45F : 0) : 0.1F) * (1 - belief->attitude);
  if (!random.Chance(aversion)) return {other, 0};
  return {other, random.Chance(0.5F) ? kGlanceAside : -kGlanceAside};
}

void ConversationActivity::Start(EventQueue& events) {
  const v1::Scenario& scenario = state_.compiled.scenario;
  for (const v1::Conversation& conversation : scenario.conversations()) {
    Slots members;
    for (const std::string& id : conversation.members())
      members.push_back(state_.SlotOf(id));
    conversations_.Start(conversation, members, events);
  }
  for (const v1::Noise& noise : scenario.noises())
    conversations_.noises().Set(noise, shared_.site);
}

void ConversationActivity::Serialize(Archive& archive) {
  archive(conversations_);
  // Formats up to 3 have no claims for conversations.
  if (archive.format() >= 4) return;
  for (Slot slot = 0; slot < shared_.minds.size(); ++slot) {
    const SocialState* self = conversations_.Find(slot);
    if (self != nullptr && self->stage != Stage::kAlone)
      shared_.arbiter.RestoreClaim(slot, Priority::kConversation);
  }
}

}  // namespace milieu
