#include "sim/social/beliefs.h"

#include <algorithm>
#include <cmath>

#include "sim/mind/regard.h"

namespace milieu {
namespace {

constexpr float kSignalRange = 8;  // m within which a nod or a gaze can be read

void Tell(const Situation& situation, Slot slot, Slot other, bool member,
          Outbox& outbox) {
  if (v1::Event* event = outbox.AddEvent()) {
    v1::BeliefChanged& change = *event->mutable_belief_changed();
    change.set_character(situation.roster.id(slot));
    change.set_other(situation.roster.id(other));
    change.set_member(member);
  }
}

bool Sees(const Situation& situation, Slot slot, Slot other) {
  const Vec2 here = situation.bodies.position[slot];
  const Vec2 there = situation.bodies.position[other];
  return Distance(here, there) < kSignalRange &&
         situation.walls().Clear(here, there, 0);
}

// Doubt per second about somebody who is no longer in the observer's group.
float SignsOfLeaving(const Society& society, Slot slot, Slot other) {
  constexpr float kGazeElsewhere = 0.08F;
  constexpr float kTalkElsewhere = 0.25F;
  constexpr float kWalkingOff = 1.5F;
  const Situation& situation = society.situation();
  const Vec2 offset =
      situation.bodies.position[other] - situation.bodies.position[slot];
  const Group& own = society.group(society[slot].group);
  if (Dot(situation.bodies.body[other].velocity, Unit(offset)) > 0.6F ||
      Length(offset) > 3 * own.distance) {
    return kWalkingOff;
  }
  float signs = kGazeElsewhere;
  const Participant& them = society[other];
  if (them.group != kNoGroup) {
    const Turn& turn = society.group(them.group).talk.turn;
    const Sound voice{situation.bodies.position[other], them.traits.loudness};
    if (turn.speaker == other && turn.end > situation.tick &&
        voice.At(situation.bodies.position[slot]) >
            society[slot].traits.hearing_threshold) {
      signs += kTalkElsewhere;
    }
  }
  // Some are quicker on the uptake than others.
  return signs * (0.5F + society[slot].traits.responsiveness);
}

}  // namespace

void NoticeSignal(Society& society, Slot actor, Outbox& outbox) {
  const Situation& situation = society.situation();
  const Group& group = society.group(society[actor].group);
  const Sound voice{situation.bodies.position[actor],
                    society[actor].traits.loudness};
  for (const Slots* slots : {&group.members, &group.comers}) {
    for (const Slot slot : *slots) {
      const Participant& observer = society[slot];
      const Belief* belief = observer.BeliefIn(actor);
      if (slot == actor || observer.stage == Participant::Stage::kApproaching ||
          (belief != nullptr && situation.roster.Holds(belief->other))) {
        continue;
      }
      if (voice.At(situation.bodies.position[slot]) >
              observer.traits.hearing_threshold ||
          Sees(situation, slot, actor)) {
        society.Believe(slot, actor);
        Tell(situation, slot, actor, true, outbox);
      }
    }
  }
}

void LookRound(Society& society, Slot slot) {
  for (const Slot other : society.group(society[slot].group).members) {
    if (Sees(society.situation(), slot, other)) society.Believe(slot, other);
  }
}

void WeighDoubts(Society& society, Slot slot, float interval, Outbox& outbox) {
  const Situation& situation = society.situation();
  Participant& self = society[slot];
  for (auto* belief = self.beliefs.begin(); belief != self.beliefs.end();) {
    const Slot other = belief->other.slot;
    if (!situation.roster.Holds(belief->other)) {
      belief = self.beliefs.erase(belief);
      continue;
    }
    belief->doubt =
        society[other].group == self.group
            ? 0
            : belief->doubt + interval * SignsOfLeaving(society, slot, other);
    if (belief->doubt < 1) {
      ++belief;
      continue;
    }
    Tell(situation, slot, other, false, outbox);
    belief = self.beliefs.erase(belief);
  }
}

void EarnRapport(Society& society, Slot slot, Slot other, float amount,
                 Outbox& outbox) {
  constexpr double kStep = 0.02;
  // Small talk makes acquaintances. It makes neither friends nor enemies.
  constexpr double kWarmest = 0.4;
  constexpr double kCoolest = -0.14;
  // Bounds what a character comes to hold over a long party.
  constexpr size_t kMostAcquaintances = 24;
  Situation& situation = society.situation();
  auto& beliefs = society[slot].beliefs;
  auto* const belief = std::ranges::find(
      beliefs, other, [](const Belief& b) { return b.other.slot; });
  if (belief == beliefs.end()) return;
  belief->rapport += amount;
  if (std::abs(belief->rapport) < kStep) return;
  const double step = belief->rapport > 0 ? kStep : -kStep;
  belief->rapport = 0;

  const double before = situation.attitudes.Get(slot, other);
  const double after = std::round((before + step) * 1e6) / 1e6;
  if (step > 0 ? after > kWarmest : after < kCoolest) return;
  if (before == 0) {
    size_t held = 0;
    situation.attitudes.ForEachOf(slot, [&](Slot, double) { ++held; });
    if (held >= kMostAcquaintances ||
        situation.attitudes.size() >= Attitudes::kCapacity)
      return;
  }
  ChangeAttitude(situation, slot, other, after, outbox);
  society.RefreshAttitudes(slot);
}

}  // namespace milieu
