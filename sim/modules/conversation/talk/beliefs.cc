#include "sim/modules/conversation/talk/beliefs.h"

#include <algorithm>
#include <cmath>

#include "sim/agent/attitude_display.h"
#include "sim/modules/conversation/parameters.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;

void EmitBeliefChange(const SharedState& shared, Slot slot, Slot other,
                      bool member, EventQueue& events) {
  if (v1::Event* event = events.AddEvent()) {
    v1::BeliefChanged& change = *event->mutable_belief_changed();
    change.set_character(shared.registry.id(slot));
    change.set_other(shared.registry.id(other));
    change.set_member(member);
  }
}

bool CanSeeSignals(const SharedState& shared, Slot slot, Slot other) {
  const Vec2 here = shared.bodies.position[slot];
  const Vec2 there = shared.bodies.position[other];
  return Distance(here, there) < params::kSignalRange &&
         shared.walls().CanSee(here, there);
}

// Returns the doubt per second that `slot` gains about `other`, who is no
// longer in its group.
float DoubtRate(const ConversationSystem& conversations, Slot slot,
                Slot other) {
  const SharedState& shared = conversations.shared();
  const Vec2 offset =
      shared.bodies.position[other] - shared.bodies.position[slot];
  const Group& own = conversations.group(conversations[slot].group);
  if (Dot(shared.bodies.body[other].velocity, Unit(offset)) >
          params::kWalkingAwaySpeed ||
      Length(offset) > params::kWalkingAwayDistanceFactor * own.distance) {
    return params::kDoubtRateWalkingAway;
  }
  float rate = params::kDoubtRateNearby;
  const SocialState& other_state = conversations[other];
  if (other_state.group != kNoGroup) {
    const Turn& turn = conversations.group(other_state.group).talk.turn;
    const Sound voice{shared.bodies.position[other],
                      other_state.traits.loudness};
    if (turn.speaker == other && turn.end > shared.tick &&
        voice.At(shared.bodies.position[slot]) >
            conversations[slot].traits.hearing_threshold) {
      rate += params::kDoubtRateTalkingElsewhere;
    }
  }
  // Responsive characters notice sooner.
  return rate *
         (params::kDoubtBaseFactor + conversations[slot].traits.responsiveness);
}

}  // namespace

void NoticeSignal(ConversationSystem& conversations, Slot actor,
                  EventQueue& events) {
  const SharedState& shared = conversations.shared();
  const Group& group = conversations.group(conversations[actor].group);
  const Sound voice{shared.bodies.position[actor],
                    conversations[actor].traits.loudness};
  for (const Slots* slots : {&group.members, &group.joiners}) {
    for (const Slot slot : *slots) {
      const SocialState& observer = conversations[slot];
      const Belief* belief = observer.BeliefIn(actor);
      if (slot == actor || observer.stage == SocialState::Stage::kApproaching ||
          (belief != nullptr && shared.registry.IsPresent(belief->other))) {
        continue;
      }
      if (voice.At(shared.bodies.position[slot]) >
              observer.traits.hearing_threshold ||
          CanSeeSignals(shared, slot, actor)) {
        conversations.AddBelief(slot, actor);
        EmitBeliefChange(shared, slot, actor, true, events);
      }
    }
  }
}

void BelieveVisibleMembers(ConversationSystem& conversations, Slot slot) {
  for (const Slot other :
       conversations.group(conversations[slot].group).members) {
    if (CanSeeSignals(conversations.shared(), slot, other))
      conversations.AddBelief(slot, other);
  }
}

void UpdateDoubts(ConversationSystem& conversations, Slot slot, float interval,
                  EventQueue& events) {
  const SharedState& shared = conversations.shared();
  SocialState& self = conversations[slot];
  for (auto* belief = self.beliefs.begin(); belief != self.beliefs.end();) {
    const Slot other = belief->other.slot;
    if (!shared.registry.IsPresent(belief->other)) {
      belief = self.beliefs.erase(belief);
      continue;
    }
    belief->doubt =
        conversations[other].group == self.group
            ? 0
            : belief->doubt + interval * DoubtRate(conversations, slot, other);
    if (belief->doubt < 1) {
      ++belief;
      continue;
    }
    EmitBeliefChange(shared, slot, other, false, events);
    belief = self.beliefs.erase(belief);
  }
}

void EarnRapport(ConversationSystem& conversations, Slot slot, Slot other,
                 float amount, EventQueue& events) {
  SharedState& shared = conversations.shared();
  auto& beliefs = conversations[slot].beliefs;
  auto* const belief = std::ranges::find(
      beliefs, other, [](const Belief& b) { return b.other.slot; });
  if (belief == beliefs.end()) return;
  belief->rapport += amount;
  if (std::abs(belief->rapport) < params::kAttitudeStep) return;
  const double step =
      belief->rapport > 0 ? params::kAttitudeStep : -params::kAttitudeStep;
  belief->rapport = 0;

  const double before = shared.attitudes.Get(slot, other);
  const double after = std::round((before + step) * 1e6) / 1e6;
  if (step > 0 ? after > params::kMaxAttitudeFromTalk
               : after < params::kMinAttitudeFromTalk)
    return;
  if (before == 0) {
    size_t attitude_count = 0;
    shared.attitudes.ForEachOf(slot, [&](Slot, double) { ++attitude_count; });
    if (attitude_count >= params::kMaxAcquaintances ||
        shared.attitudes.size() >= Attitudes::kCapacity)
      return;
  }
  ChangeAttitude(shared, slot, other, after, events);
  conversations.RefreshAttitudes(slot);
}

}  // namespace milieu
