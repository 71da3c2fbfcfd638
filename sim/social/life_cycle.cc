#include "sim/social/life_cycle.h"

#include <algorithm>

#include "sim/scenario/limits.h"
#include "sim/social/approach.h"
#include "sim/social/beliefs.h"
#include "sim/social/interest.h"
#include "sim/social/turns.h"

namespace milieu {
namespace {

using Stage = Participant::Stage;

constexpr float kTimeBetweenChoices = 1;  // s

// Sets out for the most appealing company, if it beats `least`.
void Choose(Society& society, Slot slot, float least, Outbox& outbox) {
  Prospects prospects = NearestGroups(society, slot);
  for (const Prospect& loner : NearestLoners(society, slot))
    prospects.push_back(loner);
  const Prospect* best = nullptr;
  for (const Prospect& prospect : prospects) {
    const bool full =
        prospect.group != kNoGroup &&
        society.group(prospect.group).size() >= kMaxConversationSize;
    if (full || prospect.appeal <= least) continue;
    least = prospect.appeal;
    best = &prospect;
  }
  if (best != nullptr && best->group == kNoGroup) {
    society.Invite(best->loner, slot, outbox);
  } else if (best != nullptr) {
    society.Leave(slot, outbox);
    society.Send(slot, best->group, false);
  }
  society[slot].until =
      society.situation().tick + society.Ticks(kTimeBetweenChoices);
}

void GiveUp(Society& society, Slot slot, Outbox& outbox) {
  Participant& self = society[slot];
  const Group& group = society.group(self.group);
  self.Remember({group.number,
                 group.talking()
                     ? 0
                     : society.situation().roster.number(group.members[0]),
                 society.situation().tick});
  society.Leave(slot, outbox);
}

void WalkUp(Society& society, Slot slot, Outbox& outbox) {
  // A change of mind on the way needs a clearly better group, or the walker
  // would dither.
  constexpr float kLoyalty = 1.2F;
  constexpr float kPatience = 2.5F;  // s without progress
  const Situation& situation = society.situation();
  Participant& self = society[slot];
  const Route& route = situation.navigator.route(slot);
  if (HasReachedGroup(society, slot)) {
    // One who was sent listens for a while. One who came for the company is
    // quick.
    Random random = situation.RandomFor(slot, Purpose::kListening);
    const float wait =
        self.bound ? random.Uniform(1.5F, 3.5F) : random.Uniform(0.3F, 0.8F);
    self.stage = Stage::kListening;
    self.since = situation.tick;
    self.until = situation.tick + society.Ticks(wait);
    LookRound(society, slot);
    society.situation().Wake(slot);
  } else if (!self.bound && situation.tick > self.since + 1 &&
             (route.status == Route::Status::kNoRoute ||
              route.stalled > kPatience ||
              society.SecondsSince(self.since) > self.traits.sight + 30)) {
    GiveUp(society, slot, outbox);
  } else if (!self.bound && situation.tick >= self.until &&
             society.group(self.group).talking()) {
    Choose(society, slot, kLoyalty * Appraise(society, slot, self.group).appeal,
           outbox);
  }
}

// The others count a listener in only once it gives feedback.
void Signal(Society& society, Slot slot, Outbox& outbox) {
  const Group& group = society.group(society[slot].group);
  const Slot speaker = group.talk.turn.speaker == kNoSlot
                           ? group.members[0]
                           : group.talk.turn.speaker;
  Respond(society, slot, speaker, /*positive=*/true, /*aloud=*/true, outbox);
  society.Admit(slot, outbox);
}

bool IsBored(Society& society, Slot slot) {
  Participant& self = society[slot];
  const Group& group = society.group(self.group);
  const uint32_t tick = society.situation().tick;
  if (!self.traits.mingles || self.bound || !group.talking()) return false;
  // Nobody walks off with words that were given to it still unsaid.
  if (std::ranges::find(group.talk.lines, slot, &Line::speaker) !=
          group.talk.lines.end() ||
      (group.talk.turn.speaker == slot && group.talk.turn.given &&
       group.talk.turn.end > tick)) {
    return false;
  }
  const float decay = Decay(group, society.SecondsSince(self.since));
  if (decay < self.traits.boredom) return true;
  if (decay >= self.traits.boredom + self.traits.distractibility ||
      tick < self.until)
    return false;
  self.until = tick + society.Ticks(2 * kTimeBetweenChoices);
  return decay < LeavingThreshold(society, slot);
}

bool AnyBound(const Society& society, const Group& group) {
  return group.locked || group.scripted ||
         group.kind != v1::Conversation::KIND_CASUAL ||
         !group.talk.lines.empty() ||
         std::ranges::any_of(group.comers,
                             [&](Slot slot) { return society[slot].bound; });
}

// A listener turns to its nearest neighbour.
void SplitOffPair(Society& society, const Group& group, Random& random,
                  Outbox& outbox) {
  const Bodies& bodies = society.situation().bodies;
  const Slot first = group.members[random.Below(group.members.size())];
  const Slot second = std::ranges::min(group.members, {}, [&](Slot slot) {
    return slot == first
               ? kInfinity
               : Distance(bodies.position[slot], bodies.position[first]);
  });
  if (group.talk.turn.speaker == first || group.talk.turn.speaker == second)
    return;
  society.Start(v1::Conversation::default_instance(), {first, second}, outbox);
}

}  // namespace

void Live(Society& society, Slot slot, Outbox& outbox) {
  constexpr float kLongestWithdrawal = 10;  // s
  Situation& situation = society.situation();
  Participant& self = society[slot];
  situation.minds[slot].anchored =
      self.group != kNoGroup && (self.bound || !self.traits.mingles);
  if ((situation.due[slot] & Situation::kReappraise) != 0) {
    situation.due[slot] &= ~Situation::kReappraise;
    society.RefreshAttitudes(slot);
  }
  if (!self.beliefs.empty())
    WeighDoubts(society, slot, situation.think_interval(), outbox);
  if (self.group != kNoGroup && situation.minds[slot].taken())
    society.Interrupt(slot, outbox);
  switch (self.stage) {
    case Stage::kLeaving:
      if (society.SecondsSince(self.since) > kLongestWithdrawal ||
          (situation.tick > self.since + 1 &&
           (situation.navigator.route(slot).status != Route::Status::kWalking ||
            situation.navigator.route(slot).stalled > 1))) {
        self.stage = Stage::kAlone;
      }
      [[fallthrough]];
    case Stage::kAlone:
      if (situation.minds[slot].taken()) break;
      if (self.reunion != nullptr) {
        society.Reunite(slot, outbox);
      } else if (self.traits.mingles && situation.tick >= self.until) {
        Choose(society, slot, 0, outbox);
      }
      break;
    case Stage::kApproaching:
      WalkUp(society, slot, outbox);
      break;
    case Stage::kListening:
      if (situation.tick >= self.until) Signal(society, slot, outbox);
      break;
    case Stage::kMember:
      if (IsBored(society, slot)) society.Leave(slot, outbox);
      break;
  }
}

void Regroup(Society& society, GroupIndex index, Outbox& outbox) {
  constexpr uint32_t kTurnsToTellTheWay = 6;
  constexpr float kSplitChance = 0.012F;  // A turn, for each member past three.
  constexpr float kMergeChance = 0.01F;   // A turn.
  constexpr float kMergeRange = 2.6F;     // m between the centres
  constexpr size_t kLargestMerger = 5;
  const Situation& situation = society.situation();
  const Group& group = society.group(index);
  if (group.kind == v1::Conversation::KIND_DIRECTIONS && !group.locked &&
      !group.scripted && group.talk.lines.empty() &&
      group.talk.turns >= kTurnsToTellTheWay &&
      group.talk.turn.end <= situation.tick) {
    society.End(index, outbox);
    return;
  }
  if (AnyBound(society, group)) return;
  Random random(situation.seed, group.number, situation.tick,
                Purpose::kRegrouping);
  if (random.Chance(kSplitChance *
                    (static_cast<float>(group.members.size()) - 3))) {
    SplitOffPair(society, group, random, outbox);
    return;
  }
  if (!random.Chance(kMergeChance)) return;
  const Vec2 centre = OSpaceOf(group.members, situation.bodies).centre;
  GroupIndex neighbour = kNoGroup;
  society.grid().ForEachNear(
      centre, kMergeRange, [&](GroupIndex other, Vec2 there) {
        const Group& theirs = society.group(other);
        if (other != index && theirs.talking() && !AnyBound(society, theirs) &&
            group.size() + theirs.size() <= kLargestMerger &&
            situation.walls().Clear(centre, there, 0)) {
          neighbour = other;
        }
      });
  if (neighbour != kNoGroup) society.Merge(index, neighbour, outbox);
}

}  // namespace milieu
