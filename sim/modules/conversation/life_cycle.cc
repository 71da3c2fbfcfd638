#include "sim/modules/conversation/life_cycle.h"

#include <algorithm>

#include "sim/modules/conversation/formation/approach.h"
#include "sim/modules/conversation/mingling/interest.h"
#include "sim/modules/conversation/talk/beliefs.h"
#include "sim/modules/conversation/talk/turns.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

using Stage = SocialState::Stage;

constexpr float kTimeBetweenChoices = 1;  // s

// Sets out for the most appealing company, if it beats `least`.
void Choose(ConversationSystem& conversations, Slot slot, float least,
            EventQueue& events) {
  Prospects prospects = NearestGroups(conversations, slot);
  for (const GroupCandidate& loner : NearestLoners(conversations, slot))
    prospects.push_back(loner);
  const GroupCandidate* best = nullptr;
  for (const GroupCandidate& prospect : prospects) {
    const bool full =
        prospect.group != kNoGroup &&
        conversations.group(prospect.group).size() >= kMaxConversationSize;
    if (full || prospect.appeal <= least) continue;
    least = prospect.appeal;
    best = &prospect;
  }
  if (best != nullptr && best->group == kNoGroup) {
    conversations.Invite(best->loner, slot, events);
  } else if (best != nullptr) {
    conversations.Leave(slot, events);
    conversations.Send(slot, best->group, false);
  }
  conversations[slot].until =
      conversations.shared().tick + conversations.Ticks(kTimeBetweenChoices);
}

void GiveUp(ConversationSystem& conversations, Slot slot, EventQueue& events) {
  SocialState& self = conversations[slot];
  const Group& group = conversations.group(self.group);
  self.Remember({group.number,
                 group.talking()
                     ? 0
                     : conversations.shared().registry.number(group.members[0]),
                 conversations.shared().tick});
  conversations.Leave(slot, events);
}

void WalkUp(ConversationSystem& conversations, Slot slot, EventQueue& events) {
  // A change of mind on the way needs a clearly better group, or the walker
  // would dither.
  constexpr float kLoyalty = 1.2F;
  constexpr float kPatience = 2.5F;  // s without progress
  const SharedState& shared = conversations.shared();
  SocialState& self = conversations[slot];
  const Route& route = shared.navigator.route(slot);
  if (HasReachedGroup(conversations, slot)) {
    // One who was sent listens for a while. One who came for the company is
    // quick.
    Random random = shared.RandomFor(slot, Purpose::kListening);
    const float wait =
        self.bound ? random.Uniform(1.5F, 3.5F) : random.Uniform(0.3F, 0.8F);
    self.stage = Stage::kListening;
    self.since = shared.tick;
    self.until = shared.tick + conversations.Ticks(wait);
    LookRound(conversations, slot);
    conversations.shared().Wake(slot);
  } else if (!self.bound && shared.tick > self.since + 1 &&
             (route.status == Route::Status::kNoRoute ||
              route.stalled > kPatience ||
              conversations.SecondsSince(self.since) >
                  self.traits.sight + 30)) {
    GiveUp(conversations, slot, events);
  } else if (!self.bound && shared.tick >= self.until &&
             conversations.group(self.group).talking()) {
    Choose(conversations, slot,
           kLoyalty * Appraise(conversations, slot, self.group).appeal, events);
  }
}

// The others count a listener in only once it gives feedback.
void Signal(ConversationSystem& conversations, Slot slot, EventQueue& events) {
  const Group& group = conversations.group(conversations[slot].group);
  const Slot speaker = group.talk.turn.speaker == kNoSlot
                           ? group.members[0]
                           : group.talk.turn.speaker;
  Respond(conversations, slot, speaker, /*positive=*/true, /*aloud=*/true,
          events);
  conversations.Admit(slot, events);
}

bool IsBored(ConversationSystem& conversations, Slot slot) {
  SocialState& self = conversations[slot];
  const Group& group = conversations.group(self.group);
  const uint32_t tick = conversations.shared().tick;
  if (!self.traits.mingles || self.bound || !group.talking()) return false;
  // Nobody walks off with words that were given to it still unsaid.
  if (std::ranges::find(group.talk.lines, slot, &Line::speaker) !=
          group.talk.lines.end() ||
      (group.talk.turn.speaker == slot && group.talk.turn.given &&
       group.talk.turn.end > tick)) {
    return false;
  }
  const float decay = Decay(group, conversations.SecondsSince(self.since));
  if (decay < self.traits.boredom) return true;
  if (decay >= self.traits.boredom + self.traits.distractibility ||
      tick < self.until)
    return false;
  self.until = tick + conversations.Ticks(2 * kTimeBetweenChoices);
  return decay < LeavingThreshold(conversations, slot);
}

bool AnyBound(const ConversationSystem& conversations, const Group& group) {
  return group.locked || group.scripted ||
         group.kind != v1::Conversation::KIND_CASUAL ||
         !group.talk.lines.empty() ||
         std::ranges::any_of(group.joiners, [&](Slot slot) {
           return conversations[slot].bound;
         });
}

// A listener turns to its nearest neighbour.
void SplitOffPair(ConversationSystem& conversations, const Group& group,
                  Random& random, EventQueue& events) {
  const Bodies& bodies = conversations.shared().bodies;
  const Slot first = group.members[random.Below(group.members.size())];
  const Slot second = std::ranges::min(group.members, {}, [&](Slot slot) {
    return slot == first
               ? kInfinity
               : Distance(bodies.position[slot], bodies.position[first]);
  });
  if (group.talk.turn.speaker == first || group.talk.turn.speaker == second)
    return;
  conversations.Start(v1::Conversation::default_instance(), {first, second},
                      events);
}

}  // namespace

void Live(ConversationSystem& conversations, Slot slot, EventQueue& events) {
  constexpr float kLongestWithdrawal = 10;  // s
  SharedState& shared = conversations.shared();
  SocialState& self = conversations[slot];
  shared.minds[slot].anchored =
      self.group != kNoGroup && (self.bound || !self.traits.mingles);
  if ((shared.due[slot] & SharedState::kReappraise) != 0) {
    shared.due[slot] &= ~SharedState::kReappraise;
    conversations.RefreshAttitudes(slot);
  }
  if (!self.beliefs.empty())
    WeighDoubts(conversations, slot, shared.think_interval(), events);
  if (self.group != kNoGroup &&
      shared.arbiter.HasClaimAbove(slot, Priority::kConversation))
    conversations.Interrupt(slot, events);
  switch (self.stage) {
    case Stage::kLeaving:
      if (conversations.SecondsSince(self.since) > kLongestWithdrawal ||
          (shared.tick > self.since + 1 &&
           (shared.navigator.route(slot).status != Route::Status::kWalking ||
            shared.navigator.route(slot).stalled > 1))) {
        self.stage = Stage::kAlone;
        shared.arbiter.Release(slot, Priority::kConversation);
      }
      [[fallthrough]];
    case Stage::kAlone:
      if (shared.arbiter.HasClaimAbove(slot, Priority::kConversation)) break;
      if (self.suspended != nullptr) {
        conversations.ResumeConversation(slot, events);
      } else if (self.traits.mingles && shared.tick >= self.until) {
        Choose(conversations, slot, 0, events);
      }
      break;
    case Stage::kApproaching:
      WalkUp(conversations, slot, events);
      break;
    case Stage::kListening:
      if (shared.tick >= self.until) Signal(conversations, slot, events);
      break;
    case Stage::kMember:
      if (IsBored(conversations, slot)) conversations.Leave(slot, events);
      break;
  }
}

void Regroup(ConversationSystem& conversations, GroupIndex index,
             EventQueue& events) {
  constexpr uint32_t kTurnsToTellTheWay = 6;
  constexpr float kSplitChance = 0.012F;  // A turn, for each member past three.
  constexpr float kMergeChance = 0.01F;   // A turn.
  constexpr float kMergeRange = 2.6F;     // m between the centres
  constexpr size_t kLargestMerger = 5;
  const SharedState& shared = conversations.shared();
  const Group& group = conversations.group(index);
  if (group.kind == v1::Conversation::KIND_DIRECTIONS && !group.locked &&
      !group.scripted && group.talk.lines.empty() &&
      group.talk.turns >= kTurnsToTellTheWay &&
      group.talk.turn.end <= shared.tick) {
    conversations.End(index, events);
    return;
  }
  if (AnyBound(conversations, group)) return;
  Random random(shared.seed, group.number, shared.tick, Purpose::kRegrouping);
  if (random.Chance(kSplitChance *
                    (static_cast<float>(group.members.size()) - 3))) {
    SplitOffPair(conversations, group, random, events);
    return;
  }
  if (!random.Chance(kMergeChance)) return;
  const Vec2 centre = OSpaceOf(group.members, shared.bodies).centre;
  GroupIndex neighbour = kNoGroup;
  conversations.grid().ForEachNear(
      centre, kMergeRange, [&](GroupIndex other, Vec2 there) {
        const Group& theirs = conversations.group(other);
        if (other != index && theirs.talking() &&
            !AnyBound(conversations, theirs) &&
            group.size() + theirs.size() <= kLargestMerger &&
            shared.walls().CanSee(centre, there)) {
          neighbour = other;
        }
      });
  if (neighbour != kNoGroup) conversations.Merge(index, neighbour, events);
}

}  // namespace milieu
