#include "sim/modules/conversation/mingling/interest.h"

#include <algorithm>
#include <utility>

#include "sim/modules/conversation/talk/turns.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

using Nearby = absl::InlinedVector<std::pair<float, uint32_t>, 32>;

// The `count` nearest points of `grid` within `sight` that `wanted` accepts.
// The search widens only as far as it must, so its cost does not grow with the
// world.
template <typename Wanted>
Nearby Nearest(const Grid& grid, Vec2 from, float sight, size_t count,
               Wanted wanted) {
  Nearby found;
  float reach = 2.5F;
  do {
    reach = std::min(sight, 2 * reach);
    found.clear();
    grid.ForEachNear(from, reach, [&](uint32_t index, Vec2 position) {
      if (wanted(index))
        found.emplace_back(LengthSquared(position - from), index);
    });
  } while (found.size() < count && reach < sight);
  count = std::min(count, found.size());
  std::partial_sort(found.begin(), found.begin() + count, found.end());
  found.resize(count);
  return found;
}

// A lively group holds interest longer and regains it sooner.
float Monotony(float given, float time, const Group& group) {
  return given > 0 ? given
                   : time * std::clamp(kUsualActivity / group.talk.activity,
                                       0.4F, 2.5F);
}

float Interestingness(const ConversationSystem& conversations, Slot slot,
                      Slot other) {
  const auto attitude =
      static_cast<float>(conversations.shared().attitudes.Get(slot, other));
  return std::clamp(conversations[other].traits.interestingness + attitude / 2,
                    0.0F, 1.0F);
}

float PsychologicalDistance(const Traits& traits, float metres) {
  return Rise(metres, traits.sight, traits.distance_scale);
}

// Ours: people prefer small company, and have whims. Fixed groups are spared
// both.
float Preference(const ConversationSystem& conversations, Slot slot,
                 size_t others, uint32_t key) {
  const SharedState& shared = conversations.shared();
  const float whim =
      Random(shared.seed, shared.registry.number(slot), key, Purpose::kWhim)
          .Uniform(0.6F, 1);
  return whim * (others <= 2 ? 1 : (others <= 5 ? 0.76F : 0.5F));
}

}  // namespace

float Rise(float x, float limit, float scale) {
  x = std::clamp(x, 0.0F, limit);
  return limit * x / (scale * (limit - x) + limit * x);
}

float Decay(const Group& group, float seconds) {
  const InterestCurve& curve = group.interest;
  return Rise(curve.decay_time - seconds, curve.decay_time,
              Monotony(curve.decay_monotony, curve.decay_time, group));
}

float Recovery(const Group& group, float seconds) {
  const InterestCurve& curve = group.interest;
  return Rise(seconds, curve.recovery_time,
              Monotony(curve.recovery_monotony, curve.recovery_time, group));
}

GroupCandidate Appraise(const ConversationSystem& conversations, Slot slot,
                        GroupIndex index) {
  const SocialState& self = conversations[slot];
  const Group& group = conversations.group(index);
  const bool member =
      self.group == index && self.stage == SocialState::Stage::kMember;
  GroupCandidate prospect;
  prospect.group = index;
  for (const Slot other : group.members) {
    if (other != slot)
      prospect.initial += Interestingness(conversations, slot, other);
  }
  prospect.initial /= std::max(
      1.0F, static_cast<float>(group.members.size()) - (member ? 1.0F : 0.0F));

  float share = 1;
  if (member) {
    share = Decay(group, conversations.SecondsSince(self.since));
  } else if (const auto* left_group = std::ranges::find(
                 self.left_groups, group.number, &LeftGroup::group);
             left_group != self.left_groups.end()) {
    share = Recovery(group, conversations.SecondsSince(left_group->tick));
  }
  prospect.current = prospect.initial * share;

  const OSpace space = OSpaceOf(group.members, conversations.shared().bodies);
  prospect.distance = PsychologicalDistance(
      self.traits,
      Distance(conversations.shared().bodies.position[slot], space.centre) -
          space.radius);
  // Equation 7 as printed would make a group lose appeal as one nears it.
  prospect.appeal = prospect.current * (1 - prospect.distance);
  if (!group.locked)
    prospect.appeal *=
        Preference(conversations, slot,
                   group.size() - (self.group == index ? 1 : 0), group.number);
  return prospect;
}

Prospects NearestGroups(const ConversationSystem& conversations, Slot slot) {
  constexpr size_t kGroupsWeighed = 6;
  const SocialState& self = conversations[slot];
  Prospects prospects;
  const auto other = [&](GroupIndex index) {
    return index != self.group && conversations.group(index).talking();
  };
  for (const auto& [distance, index] : Nearest(
           conversations.grid(), conversations.shared().bodies.position[slot],
           self.traits.sight, kGroupsWeighed, other)) {
    prospects.push_back(Appraise(conversations, slot, index));
  }
  return prospects;
}

Prospects NearestLoners(const ConversationSystem& conversations, Slot slot) {
  constexpr size_t kLonersWeighed = 3;
  constexpr float kFurthest = 10;  // m
  const SharedState& shared = conversations.shared();
  const SocialState& self = conversations[slot];
  const auto open = [&](Slot other) {
    const SocialState* them = conversations.Find(other);
    return other != slot && them != nullptr && them->traits.mingles &&
           them->stage == SocialState::Stage::kAlone &&
           !shared.arbiter.HasClaimAbove(other, Priority::kConversation);
  };
  Prospects prospects;
  for (const auto& [distance_squared, other] :
       Nearest(shared.grid, shared.bodies.position[slot],
               std::min(kFurthest, self.traits.sight), kLonersWeighed, open)) {
    const uint32_t number = shared.registry.number(other);
    GroupCandidate& prospect = prospects.emplace_back();
    prospect.loner = other;
    prospect.initial = prospect.current =
        std::min(Interestingness(conversations, slot, other),
                 2 * Interestingness(conversations, other, slot));
    if (const auto* left_group =
            std::ranges::find(self.left_groups, number, &LeftGroup::partner);
        left_group != self.left_groups.end()) {
      const auto time = static_cast<float>(kRecoveryTimeRange.default_value);
      prospect.current *=
          Rise(conversations.SecondsSince(left_group->tick), time, time);
    }
    prospect.distance =
        PsychologicalDistance(self.traits, std::sqrt(distance_squared));
    prospect.appeal = prospect.current * (1 - prospect.distance) *
                      Preference(conversations, slot, 1, ~number);
  }
  return prospects;
}

float LeavingThreshold(const ConversationSystem& conversations, Slot slot) {
  const Traits& traits = conversations[slot].traits;
  if (traits.distractibility == 0) return traits.boredom;
  const Prospects others = NearestGroups(conversations, slot);
  float sum = 0;
  for (const GroupCandidate& other : others) sum += other.current;
  return traits.boredom + (others.empty()
                               ? 0
                               : traits.distractibility * sum /
                                     static_cast<float>(others.size()));
}

}  // namespace milieu
