#include "sim/social/socialising.h"

#include <algorithm>

#include "sim/base/prefetch.h"
#include "sim/mind/regard.h"
#include "sim/social/approach.h"
#include "sim/social/guests.h"
#include "sim/social/life_cycle.h"
#include "sim/social/positioning.h"
#include "sim/social/prefetch.h"
#include "sim/social/turns.h"

namespace milieu {
namespace {

using Stage = Participant::Stage;

// Changes the destination only if that matters, since renderers are told.
void HeadFor(Vec2 spot, float tolerance, Intent& intent) {
  if (intent.destination.kind() != Destination::Kind::kPoint ||
      Distance(intent.destination.point(), spot) > tolerance) {
    intent.destination = Destination::AtPoint(spot);
  }
}

}  // namespace

bool Socialising::Wants(Slot slot) const {
  const Participant* self = society_.Find(slot);
  return self != nullptr && self->stage != Stage::kAlone &&
         !society_.situation().minds[slot].taken();
}

v1::Activity Socialising::KindFor(Slot slot) const {
  const Participant& self = society_[slot];
  const bool at_circle =
      self.stage == Stage::kListening ||
      (self.stage == Stage::kMember && society_.group(self.group).talking());
  return at_circle ? v1::ACTIVITY_CONVERSATION : v1::ACTIVITY_MINGLING;
}

void Socialising::Advance(Outbox& outbox) {
  constexpr float kShoulders =
      0.2F;  // m by which a circle is wider than its o-space
  if (society_.empty()) return;
  Situation& situation = society_.situation();
  society_.Survey();
  const std::span<const GroupIndex> talking = society_.grid().slots();
  for (size_t i = 0; i < talking.size(); ++i) {
    constexpr size_t kAhead = 24;
    Prefetch(&society_.group(talking[std::min(i + kAhead, talking.size() - 1)])
                  .distance);
    const GroupIndex index = talking[i];
    const OSpace& space = society_.o_space(index);
    // Members who are still gathering from afar are no circle yet.
    if (space.radius < 2 * society_.group(index).distance)
      situation.keep_outs.Add(space.centre, space.radius + kShoulders);
  }
  for (GroupIndex index = 0; index < society_.group_count(); ++index) {
    PrefetchGroupAfter(society_, index);
    Group& group = society_.group(index);
    if (group.talking() && TakeTurns(society_, group, outbox))
      Regroup(society_, index, outbox);
  }
  const Slot period = situation.think_period;
  for (Slot slot = situation.tick % period; slot < society_.slots();
       slot += period) {
    PrefetchAfter(society_, slot, period);
    if (society_.Find(slot) != nullptr && !situation.minds[slot].held)
      Live(society_, slot, outbox);
  }
  for (const Slot slot : situation.avatars) {
    if (slot % period == situation.tick % period)
      HostGuest(society_, slot, outbox);
  }
}

void Socialising::Think(Slot slot, Intent& intent, Outbox& /*outbox*/) {
  PrefetchGroupOfLater(society_, slot);
  const Situation& situation = society_.situation();
  Participant& self = society_[slot];
  if (self.stage == Stage::kLeaving) {
    if (self.next_plan > situation.tick) return;
    self.next_plan = ~uint32_t{0};
    intent = {};
    intent.destination = Destination::AtPoint(SpotToWithdrawTo(society_, slot));
    intent.pace = 0.7F * situation.minds[slot].speed;
    return;
  }
  if (self.stage == Stage::kApproaching) {
    WalkUp(slot, intent);
    return;
  }
  intent.look = Attend(slot, intent.look);
  if (self.stage == Stage::kListening && intent.facing != Vec2{}) return;
  if (situation.tick >= self.next_plan || intent.facing == Vec2{})
    TakePlace(slot, intent);
}

void Socialising::WalkUp(Slot slot, Intent& intent) const {
  constexpr float kTimeBetweenPlans = 0.6F;  // s
  const Situation& situation = society_.situation();
  Participant& self = society_[slot];
  if (situation.tick < self.next_plan) return;
  self.next_plan = situation.tick + society_.Ticks(kTimeBetweenPlans);
  const Approach approach = PlanApproach(society_, slot);
  HeadFor(
      approach.spot,
      0.3F + 0.25F * Distance(situation.bodies.position[slot], approach.spot),
      intent);
  intent.pace = approach.pace;
  intent.facing = {};
  intent.sidestep = false;
  intent.look = {
      situation.roster.HandleOf(society_.group(self.group).members[0]), 0};
}

// Members who were named from afar, or who have lost sight of the rest, walk to
// the first.
bool Socialising::Gather(Slot slot, Intent& intent) const {
  const Situation& situation = society_.situation();
  const Group& group = society_.group(society_[slot].group);
  const Vec2 position = situation.bodies.position[slot];
  const Vec2 host = situation.bodies.position[group.members[0]];
  const float distance = Distance(position, host);
  const float across =
      group.distance * std::sqrt(static_cast<float>(group.members.size()) / 2);
  const auto in_sight = [&](Slot other) {
    return other != slot && situation.walls().Clear(
                                position, situation.bodies.position[other], 0);
  };
  if (slot == group.members[0] ||
      (distance < across + 1.5F &&
       std::ranges::any_of(group.members, in_sight)))
    return false;
  HeadFor(host, 0.3F + 0.25F * distance, intent);
  intent.pace = situation.minds[slot].speed;
  intent.facing = {};
  intent.sidestep = false;
  return true;
}

void Socialising::TakePlace(Slot slot, Intent& intent) const {
  constexpr float kWorthAStep = 0.05F;      // m
  constexpr float kLongestSidestep = 0.9F;  // m
  constexpr float kSettlingTime = 5;        // s
  constexpr float kRootingTime = 8;         // s
  constexpr float kInch = 0.16F;            // m
  constexpr float kTimeBetweenInches = 5;   // s
  constexpr float kResignation = 12;        // s
  constexpr float kWorthATurn = 0.985F;     // cos(10 degrees)
  const Situation& situation = society_.situation();
  Participant& self = society_[slot];
  const Group& group = society_.group(self.group);
  const Vec2 position = situation.bodies.position[slot];
  // Members plan at different times, so that each sees what the others have
  // done.
  self.next_plan =
      situation.tick +
      society_.Ticks(
          situation.RandomFor(slot, Purpose::kPlanning).Uniform(0.9F, 1.9F));
  if (Gather(slot, intent)) return;

  Vec2 spot = position;
  Vec2 facing;
  if (group.talking() || self.stage == Stage::kListening) {
    const ForceField field(society_, slot);
    // A listener stays outside until it is counted in.
    if (self.stage == Stage::kMember) spot = field.Destination();
    if (Distance(spot, position) < kWorthAStep) spot = position;
    // One who has long stood in place only inches, unless the talk itself is at
    // stake.
    if (spot != position &&
        society_.SecondsSince(std::max(self.since, group.changed)) >
            kRootingTime &&
        !field.Pressed()) {
      const Vec2 inch =
          position +
          Unit(spot - position) * std::min(kInch, Distance(spot, position));
      spot = situation.walls().Clear(
                 position, inch,
                 situation.bodies.body[slot].radius - Walls::kTolerance)
                 ? inch
                 : spot;
      self.next_plan = situation.tick + society_.Ticks(kTimeBetweenInches);
    }
    facing = field.Facing(spot);
  }
  if (facing == Vec2{}) {
    const Slot awaited = group.talking()
                             ? group.members[group.members[0] == slot ? 1 : 0]
                             : group.comers[0];
    facing = Unit(situation.bodies.position[awaited] - spot, {1, 0});
  }
  if (spot != position) {
    // One who is pushed back the way that it came is caught between two
    // motives, and puts up with that for a while.
    const bool settled = society_.SecondsSince(std::max(
                             self.since, group.changed)) > kSettlingTime;
    if (settled && Dot(spot - position, self.last_step) < 0)
      self.next_plan = situation.tick + society_.Ticks(kResignation);
    self.last_step = spot - position;
    intent.destination = Destination::AtPoint(spot);
    intent.sidestep = Distance(spot, position) < kLongestSidestep;
    intent.pace =
        std::min(situation.minds[slot].speed, intent.sidestep ? 0.5F : 0.9F);
  } else if (self.stage == Stage::kMember) {
    intent.destination = {};
  }
  if (spot != position || Dot(facing, intent.facing) < kWorthATurn)
    intent.facing = facing;
}

// Listeners mostly watch the speaker, and the speaker its addressee. Attitudes
// decide how much, and each turn draws anew.
Look Socialising::Attend(Slot slot, const Look& current) const {
  constexpr float kGlanceAside = 35;  // Degrees.
  const Situation& situation = society_.situation();
  const Participant& self = society_[slot];
  const Group& group = society_.group(self.group);
  const Talk& talk = group.talk;
  if (!group.talking())
    return {situation.roster.HandleOf(
                slot == group.members[0] ? group.comers[0] : group.members[0]),
            0};
  if (talk.turn.speaker == kNoSlot) return current;

  const bool speaks = talk.turn.speaker == slot;
  const Handle other =
      speaks ? talk.addressee : situation.roster.HandleOf(talk.turn.speaker);
  const Belief* belief = self.BeliefIn(other.slot);
  if (belief == nullptr)
    return speaks && situation.roster.Holds(other) ? Look{other, 0} : current;
  if (belief->attitude < -2 * kIndifference) {
    const Vec2 direction = Unit(
        situation.bodies.position[other.slot] - situation.bodies.position[slot],
        {1, 0});
    return LookFor(situation, slot, {other.slot, belief->attitude, direction},
                   current);
  }
  Random random(situation.seed, situation.roster.number(slot),
                talk.turns + (group.number << 16), Purpose::kGaze);
  // A speaker often looks aside while it finds its words, and back as it hands
  // over.
  const bool finding_words =
      speaks && talk.turn.end > situation.tick + society_.Ticks(1.2);
  const float aversion =
      (speaks ? (finding_words ? 0.45F : 0) : 0.1F) * (1 - belief->attitude);
  if (!random.Chance(aversion)) return {other, 0};
  return {other, random.Chance(0.5F) ? kGlanceAside : -kGlanceAside};
}

}  // namespace milieu
