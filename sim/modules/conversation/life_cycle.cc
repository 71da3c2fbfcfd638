#include "sim/modules/conversation/life_cycle.h"

#include <algorithm>

#include "sim/modules/conversation/formation/approach.h"
#include "sim/modules/conversation/mingling/interest.h"
#include "sim/modules/conversation/mingling/parameters.h"
#include "sim/modules/conversation/parameters.h"
#include "sim/modules/conversation/talk/beliefs.h"
#include "sim/modules/conversation/talk/turns.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;
namespace mingling_params = mingling_parameters;

using Stage = SocialState::Stage;

// Sends a character to the most appealing group or lone character, if that
// appeal exceeds `min_appeal`.
void ChooseCompany(ConversationSystem& conversations, Slot slot,
                   float min_appeal, EventQueue& events) {
  GroupCandidates candidates = NearestGroups(conversations, slot);
  for (const GroupCandidate& loner : NearestLoners(conversations, slot))
    candidates.push_back(loner);
  const GroupCandidate* best = nullptr;
  for (const GroupCandidate& candidate : candidates) {
    const bool full =
        candidate.group != kNoGroup &&
        conversations.group(candidate.group).size() >= kMaxConversationSize;
    if (full || candidate.appeal <= min_appeal) continue;
    min_appeal = candidate.appeal;
    best = &candidate;
  }
  if (best != nullptr && best->group == kNoGroup) {
    conversations.Invite(best->loner, slot, events);
  } else if (best != nullptr) {
    conversations.Leave(slot, events);
    conversations.AddJoiner(slot, best->group, false);
  }
  conversations[slot].next_decision =
      conversations.shared().tick +
      conversations.Ticks(mingling_params::kChoiceInterval);
}

// Makes a joiner abandon its group, and remember it as a group that it has
// left.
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

// Lets an approaching joiner start to listen, give up, or switch to better
// company.
void UpdateApproach(ConversationSystem& conversations, Slot slot,
                    EventQueue& events) {
  const SharedState& shared = conversations.shared();
  SocialState& self = conversations[slot];
  const Route& route = shared.navigator.route(slot);
  if (HasReachedGroup(conversations, slot)) {
    // A joiner that was sent listens for longer than one that chose the group.
    Random random = shared.RandomFor(slot, Purpose::kListening);
    const float wait =
        self.committed
            ? random.Uniform(mingling_params::kMinCommittedListeningTime,
                             mingling_params::kMaxCommittedListeningTime)
            : random.Uniform(mingling_params::kMinListeningTime,
                             mingling_params::kMaxListeningTime);
    self.stage = Stage::kListening;
    self.stage_start = shared.tick;
    self.next_decision = shared.tick + conversations.Ticks(wait);
    BelieveVisibleMembers(conversations, slot);
    conversations.shared().Wake(slot);
  } else if (!self.committed && shared.tick > self.stage_start + 1 &&
             (route.status == Route::Status::kNoRoute ||
              route.stalled > mingling_params::kGiveUpStallTime ||
              conversations.SecondsSince(self.stage_start) >
                  self.traits.sight + mingling_params::kApproachTimeoutBase)) {
    GiveUp(conversations, slot, events);
  } else if (!self.committed && shared.tick >= self.next_decision &&
             conversations.group(self.group).talking()) {
    ChooseCompany(conversations, slot,
                  mingling_params::kSwitchAppealRatio *
                      EvaluateGroup(conversations, slot, self.group).appeal,
                  events);
  }
}

// Makes a listening joiner give feedback. Only then do the members notice it
// and admit it.
void GiveJoiningFeedback(ConversationSystem& conversations, Slot slot,
                         EventQueue& events) {
  const Group& group = conversations.group(conversations[slot].group);
  const Slot speaker = group.talk.turn.speaker == kNoSlot
                           ? group.members[0]
                           : group.talk.turn.speaker;
  Respond(conversations, slot, speaker, /*positive=*/true, /*aloud=*/true,
          events);
  conversations.Admit(slot, events);
}

// Whether a member's interest has fallen below its leaving threshold
// (Karimaghalou and others 2014, equation 9).
bool IsBored(ConversationSystem& conversations, Slot slot) {
  SocialState& self = conversations[slot];
  const Group& group = conversations.group(self.group);
  const uint32_t tick = conversations.shared().tick;
  if (!self.traits.mingles || self.committed || !group.talking()) return false;
  // A member stays until it has spoken the lines that commands gave it.
  if (std::ranges::find(group.talk.lines, slot, &Line::speaker) !=
          group.talk.lines.end() ||
      (group.talk.turn.speaker == slot && group.talk.turn.commanded &&
       group.talk.turn.end > tick)) {
    return false;
  }
  const float decay =
      Decay(group, conversations.SecondsSince(self.stage_start));
  if (decay < self.traits.boredom) return true;
  if (decay >= self.traits.boredom + self.traits.distractibility ||
      tick < self.next_decision)
    return false;
  self.next_decision =
      tick + conversations.Ticks(mingling_params::kChoicesPerLeavingCheck *
                                 mingling_params::kChoiceInterval);
  return decay < LeavingThreshold(conversations, slot);
}

// Whether a group must not split or merge by itself.
bool IsExemptFromRegrouping(const ConversationSystem& conversations,
                            const Group& group) {
  return group.locked || group.scripted ||
         group.kind != v1::Conversation::KIND_CASUAL ||
         !group.talk.lines.empty() ||
         std::ranges::any_of(group.joiners, [&](Slot slot) {
           return conversations[slot].committed;
         });
}

// Starts a side conversation between a random member and its nearest neighbour,
// unless either is the speaker.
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

void AdvanceLifeCycle(ConversationSystem& conversations, Slot slot,
                      EventQueue& events) {
  SharedState& shared = conversations.shared();
  SocialState& self = conversations[slot];
  shared.minds[slot].anchored =
      self.group != kNoGroup && (self.committed || !self.traits.mingles);
  if ((shared.due[slot] & SharedState::kAttitudesChanged) != 0) {
    shared.due[slot] &= ~SharedState::kAttitudesChanged;
    conversations.RefreshAttitudes(slot);
  }
  if (!self.beliefs.empty())
    UpdateDoubts(conversations, slot, shared.think_interval(), events);
  if (self.group != kNoGroup &&
      shared.arbiter.HasClaimAbove(slot, Priority::kConversation))
    conversations.Interrupt(slot, events);
  switch (self.stage) {
    case Stage::kLeaving:
      if (conversations.SecondsSince(self.stage_start) >
              mingling_params::kMaxWithdrawalTime ||
          (shared.tick > self.stage_start + 1 &&
           (shared.navigator.route(slot).status != Route::Status::kWalking ||
            shared.navigator.route(slot).stalled >
                mingling_params::kWithdrawalStallTime))) {
        self.stage = Stage::kAlone;
        shared.arbiter.Release(slot, Priority::kConversation);
      }
      [[fallthrough]];
    case Stage::kAlone:
      if (shared.arbiter.HasClaimAbove(slot, Priority::kConversation)) break;
      if (self.suspended != nullptr) {
        conversations.ResumeConversation(slot, events);
      } else if (self.traits.mingles && shared.tick >= self.next_decision) {
        ChooseCompany(conversations, slot, 0, events);
      }
      break;
    case Stage::kApproaching:
      UpdateApproach(conversations, slot, events);
      break;
    case Stage::kListening:
      if (shared.tick >= self.next_decision)
        GiveJoiningFeedback(conversations, slot, events);
      break;
    case Stage::kMember:
      if (IsBored(conversations, slot)) conversations.Leave(slot, events);
      break;
  }
}

void Regroup(ConversationSystem& conversations, GroupIndex index,
             EventQueue& events) {
  const SharedState& shared = conversations.shared();
  const Group& group = conversations.group(index);
  if (group.kind == v1::Conversation::KIND_DIRECTIONS && !group.locked &&
      !group.scripted && group.talk.lines.empty() &&
      group.talk.turns >= params::kDirectionsTurns &&
      group.talk.turn.end <= shared.tick) {
    conversations.End(index, events);
    return;
  }
  if (IsExemptFromRegrouping(conversations, group)) return;
  Random random(shared.seed, group.number, shared.tick, Purpose::kRegrouping);
  if (random.Chance(params::kSplitChance *
                    (static_cast<float>(group.members.size()) -
                     params::kMaxSizeWithoutSplits))) {
    SplitOffPair(conversations, group, random, events);
    return;
  }
  if (!random.Chance(params::kMergeChance)) return;
  const Vec2 centre = OSpaceOf(group.members, shared.bodies).centre;
  GroupIndex neighbour = kNoGroup;
  conversations.grid().ForEachNear(
      centre, params::kMergeRange, [&](GroupIndex other, Vec2 there) {
        const Group& other_group = conversations.group(other);
        if (other != index && other_group.talking() &&
            !IsExemptFromRegrouping(conversations, other_group) &&
            group.size() + other_group.size() <= params::kMaxMergedSize &&
            shared.walls().CanSee(centre, there)) {
          neighbour = other;
        }
      });
  if (neighbour != kNoGroup) conversations.Merge(index, neighbour, events);
}

}  // namespace milieu
