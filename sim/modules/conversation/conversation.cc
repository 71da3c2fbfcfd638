#include "sim/modules/conversation/conversation.h"

#include <algorithm>
#include <cmath>

#include "sim/agent/attitude_display.h"
#include "sim/modules/conversation/avatars.h"
#include "sim/modules/conversation/formation/approach.h"
#include "sim/modules/conversation/formation/positioning.h"
#include "sim/modules/conversation/life_cycle.h"
#include "sim/modules/conversation/mingling/parameters.h"
#include "sim/modules/conversation/parameters.h"
#include "sim/modules/conversation/talk/turns.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;
namespace mingling_params = mingling_parameters;

using Stage = SocialState::Stage;

// Sets the destination to `spot`, unless it is already within `tolerance`
// metres of it. Every change of destination is sent to renderers.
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
  if (conversations_.empty()) return;
  SharedState& shared = conversations_.shared();
  conversations_.UpdateOSpaces();
  conversations_.ForEachGroupInGrid([&](GroupIndex index) {
    const OSpace& space = conversations_.o_space(index);
    // Members who are still gathering from afar do not form a circle yet.
    if (space.radius <
        params::kMaxKeepOutRadiusFactor * conversations_.group(index).distance)
      shared.keep_outs.Add(space.centre, space.radius + params::kKeepOutMargin);
  });
  conversations_.ForEachGroup([&](GroupIndex index) {
    Group& group = conversations_.group(index);
    if (group.talking() && TakeTurns(conversations_, group, events))
      Regroup(conversations_, index, events);
  });
  conversations_.ForEachDueCharacter([&](Slot slot) {
    if (!shared.IsUserControlled(slot))
      AdvanceLifeCycle(conversations_, slot, events);
  });
  const Slot period = shared.think_period;
  for (const Slot slot : shared.avatars) {
    if (slot % period == shared.tick % period)
      UpdateAvatarMembership(conversations_, slot, events);
  }
}

void ConversationActivity::Think(Slot slot, Intent& intent,
                                 EventQueue& /*events*/) {
  SocialState& self = conversations_.GetInSlotOrder(slot);
  const SharedState& shared = conversations_.shared();
  if (self.stage == Stage::kLeaving) {
    if (self.next_plan > shared.tick) return;
    self.next_plan = ~uint32_t{0};
    intent = {};
    intent.destination =
        Destination::AtPoint(SpotToWithdrawTo(conversations_, slot));
    intent.desired_speed =
        mingling_params::kWithdrawalSpeedFraction * shared.minds[slot].speed;
    return;
  }
  if (self.stage == Stage::kApproaching) {
    ApproachGroup(slot, intent);
    return;
  }
  intent.look = ChooseLook(slot, intent.look);
  if (self.stage == Stage::kListening && intent.facing != Vec2{}) return;
  if (shared.tick >= self.next_plan || intent.facing == Vec2{})
    PlanPosition(slot, intent);
}

void ConversationActivity::ApproachGroup(Slot slot, Intent& intent) const {
  const SharedState& shared = conversations_.shared();
  SocialState& self = conversations_[slot];
  if (shared.tick < self.next_plan) return;
  self.next_plan = shared.tick + conversations_.Ticks(
                                     mingling_params::kApproachReplanInterval);
  const Approach approach = PlanApproach(conversations_, slot);
  HeadFor(approach.spot,
          params::kRetargetToleranceBase +
              params::kRetargetToleranceFraction *
                  Distance(shared.bodies.position[slot], approach.spot),
          intent);
  intent.desired_speed = approach.desired_speed;
  intent.facing = {};
  intent.sidestep = false;
  intent.look = {
      shared.registry.HandleOf(conversations_.group(self.group).members[0]), 0};
}

bool ConversationActivity::WalkToFirstMember(Slot slot, Intent& intent) const {
  const SharedState& shared = conversations_.shared();
  const Group& group = conversations_.group(conversations_[slot].group);
  const Vec2 position = shared.bodies.position[slot];
  const Vec2 first_member = shared.bodies.position[group.members[0]];
  const float distance = Distance(position, first_member);
  const float circle_width =
      group.distance * std::sqrt(static_cast<float>(group.members.size()) / 2);
  const auto in_sight = [&](Slot other) {
    return other != slot &&
           shared.walls().CanSee(position, shared.bodies.position[other]);
  };
  if (slot == group.members[0] ||
      (distance < circle_width + params::kGatheringMargin &&
       std::ranges::any_of(group.members, in_sight)))
    return false;
  HeadFor(first_member,
          params::kRetargetToleranceBase +
              params::kRetargetToleranceFraction * distance,
          intent);
  intent.desired_speed = shared.minds[slot].speed;
  intent.facing = {};
  intent.sidestep = false;
  return true;
}

void ConversationActivity::PlanPosition(Slot slot, Intent& intent) const {
  const SharedState& shared = conversations_.shared();
  SocialState& self = conversations_[slot];
  const Group& group = conversations_.group(self.group);
  const Vec2 position = shared.bodies.position[slot];
  // Members plan at different times, so that each reacts to the others' moves.
  self.next_plan = shared.tick + conversations_.Ticks(
                                     shared.RandomFor(slot, Purpose::kPlanning)
                                         .Uniform(params::kMinReplanInterval,
                                                  params::kMaxReplanInterval));
  if (WalkToFirstMember(slot, intent)) return;

  Vec2 spot = position;
  Vec2 facing;
  if (group.talking() || self.stage == Stage::kListening) {
    const ForceField field(conversations_, slot);
    // A joiner stays outside the circle until it becomes a member.
    if (self.stage == Stage::kMember) spot = field.Destination();
    if (Distance(spot, position) < params::kMinMoveDistance) spot = position;
    // A long-standing member takes only small steps, unless it cannot talk
    // where it stands.
    if (spot != position &&
        conversations_.SecondsSince(std::max(
            self.stage_start, group.last_change)) > params::kSmallStepsAfter &&
        !field.MustMove()) {
      const Vec2 small_step =
          position + Unit(spot - position) * std::min(params::kSmallStepLength,
                                                      Distance(spot, position));
      spot = shared.walls().CanWalk(
                 position, small_step,
                 shared.bodies.body[slot].radius - Walls::kTolerance)
                 ? small_step
                 : spot;
      self.next_plan =
          shared.tick + conversations_.Ticks(params::kSmallStepInterval);
    }
    facing = field.Facing(spot);
  }
  if (facing == Vec2{}) {
    const Slot partner = group.talking()
                             ? group.members[group.members[0] == slot ? 1 : 0]
                             : group.joiners[0];
    facing = Unit(shared.bodies.position[partner] - spot, {1, 0});
  }
  if (spot != position) {
    // A member that reverses its last step is caught between two forces, so it
    // stops replanning for a while.
    const bool settled =
        conversations_.SecondsSince(std::max(
            self.stage_start, group.last_change)) > params::kSettlingTime;
    if (settled && Dot(spot - position, self.last_step) < 0)
      self.next_plan =
          shared.tick + conversations_.Ticks(params::kReversalPause);
    self.last_step = spot - position;
    intent.destination = Destination::AtPoint(spot);
    intent.sidestep = Distance(spot, position) < params::kMaxSidestepDistance;
    intent.desired_speed = std::min(
        shared.minds[slot].speed,
        intent.sidestep ? params::kSidestepSpeed : params::kRepositionSpeed);
  } else if (self.stage == Stage::kMember) {
    intent.destination = {};
  }
  if (spot != position ||
      Dot(facing, intent.facing) < params::kTurnThresholdCosine)
    intent.facing = facing;
}

GazeTarget ConversationActivity::ChooseLook(Slot slot,
                                            const GazeTarget& current) const {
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
    return speaks && shared.registry.IsPresent(other) ? GazeTarget{other, 0}
                                                      : current;
  if (belief->attitude < -params::kLookAwayDislikeFactor * kAttitudeThreshold) {
    const Vec2 direction =
        Unit(shared.bodies.position[other.slot] - shared.bodies.position[slot],
             {1, 0});
    return GazeForAttitude(shared, slot,
                           {other.slot, belief->attitude, direction}, current);
  }
  Random random(shared.seed, shared.registry.number(slot),
                talk.turns + (group.number << 16), Purpose::kGaze);
  // A speaker often looks aside while it finds its words, and looks back near
  // the end of its turn.
  const bool finding_words =
      speaks &&
      talk.turn.end > shared.tick + conversations_.Ticks(params::kLookBackTime);
  const float glance_chance =
      (speaks ? (finding_words ? params::kSpeakerGlanceChance : 0)
              : params::kListenerGlanceChance) *
      (1 - belief->attitude);
  if (!random.Chance(glance_chance)) return {other, 0};
  return {other,
          random.Chance(0.5F) ? params::kGlanceAngle : -params::kGlanceAngle};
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
