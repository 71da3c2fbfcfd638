#include "sim/modules/conversation/talk/beliefs.h"

#include <algorithm>
#include <cmath>

#include "sim/agent/attitude_display.h"

namespace milieu {
namespace {

constexpr float kSignalRange = 8;  // m within which a nod or a gaze can be read

void Tell(const SharedState& shared, Slot slot, Slot other, bool member,
          EventQueue& events) {
  if (v1::Event* event = events.AddEvent()) {
    v1::BeliefChanged& change = *event->mutable_belief_changed();
    change.set_character(shared.registry.id(slot));
    change.set_other(shared.registry.id(other));
    change.set_member(member);
  }
}

bool Sees(const SharedState& shared, Slot slot, Slot other) {
  const Vec2 here = shared.bodies.position[slot];
  const Vec2 there = shared.bodies.position[other];
  return Distance(here, there) < kSignalRange &&
         shared.walls().CanSee(here, there);
}

// Doubt per second about somebody who is no longer in the observer's group.
float SignsOfLeaving(const ConversationSystem& conversations, Slot slot,
                     Slot other) {
  constexpr float kGazeElsewhere = 0.08F;
  constexpr float kTalkElsewhere = 0.25F;
  constexpr float kWalkingOff = 1.5F;
  const SharedState& shared = conversations.shared();
  const Vec2 offset =
      shared.bodies.position[other] - shared.bodies.position[slot];
  const Group& own = conversations.group(conversations[slot].group);
  if (Dot(shared.bodies.body[other].velocity, Unit(offset)) > 0.6F ||
      Length(offset) > 3 * own.distance) {
    return kWalkingOff;
  }
  float signs = kGazeElsewhere;
  const SocialState& them = conversations[other];
  if (them.group != kNoGroup) {
    const Turn& turn = conversations.group(them.group).talk.turn;
    const Sound voice{shared.bodies.position[other], them.traits.loudness};
    if (turn.speaker == other && turn.end > shared.tick &&
        voice.At(shared.bodies.position[slot]) >
            conversations[slot].traits.hearing_threshold) {
      signs += kTalkElsewhere;
    }
  }
  // Some are quicker on the uptake than others.
  return signs * (0.5F + conversations[slot].traits.responsiveness);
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
          (belief != nullptr && shared.registry.Holds(belief->other))) {
        continue;
      }
      if (voice.At(shared.bodies.position[slot]) >
              observer.traits.hearing_threshold ||
          Sees(shared, slot, actor)) {
        conversations.Believe(slot, actor);
        Tell(shared, slot, actor, true, events);
      }
    }
  }
}

void LookRound(ConversationSystem& conversations, Slot slot) {
  for (const Slot other :
       conversations.group(conversations[slot].group).members) {
    if (Sees(conversations.shared(), slot, other))
      conversations.Believe(slot, other);
  }
}

void WeighDoubts(ConversationSystem& conversations, Slot slot, float interval,
                 EventQueue& events) {
  const SharedState& shared = conversations.shared();
  SocialState& self = conversations[slot];
  for (auto* belief = self.beliefs.begin(); belief != self.beliefs.end();) {
    const Slot other = belief->other.slot;
    if (!shared.registry.Holds(belief->other)) {
      belief = self.beliefs.erase(belief);
      continue;
    }
    belief->doubt =
        conversations[other].group == self.group
            ? 0
            : belief->doubt +
                  interval * SignsOfLeaving(conversations, slot, other);
    if (belief->doubt < 1) {
      ++belief;
      continue;
    }
    Tell(shared, slot, other, false, events);
    belief = self.beliefs.erase(belief);
  }
}

void EarnRapport(ConversationSystem& conversations, Slot slot, Slot other,
                 float amount, EventQueue& events) {
  constexpr double kStep = 0.02;
  // Small talk makes acquaintances. It makes neither friends nor enemies.
  constexpr double kWarmest = 0.4;
  constexpr double kCoolest = -0.14;
  // Bounds what a character comes to hold over a long party.
  constexpr size_t kMaxAcquaintances = 24;
  SharedState& shared = conversations.shared();
  auto& beliefs = conversations[slot].beliefs;
  auto* const belief = std::ranges::find(
      beliefs, other, [](const Belief& b) { return b.other.slot; });
  if (belief == beliefs.end()) return;
  belief->rapport += amount;
  if (std::abs(belief->rapport) < kStep) return;
  const double step = belief->rapport > 0 ? kStep : -kStep;
  belief->rapport = 0;

  const double before = shared.attitudes.Get(slot, other);
  const double after = std::round((before + step) * 1e6) / 1e6;
  if (step > 0 ? after > kWarmest : after < kCoolest) return;
  if (before == 0) {
    size_t held = 0;
    shared.attitudes.ForEachOf(slot, [&](Slot, double) { ++held; });
    if (held >= kMaxAcquaintances ||
        shared.attitudes.size() >= Attitudes::kCapacity)
      return;
  }
  ChangeAttitude(shared, slot, other, after, events);
  conversations.RefreshAttitudes(slot);
}

}  // namespace milieu
