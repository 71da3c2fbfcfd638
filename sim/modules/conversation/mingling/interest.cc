#include "sim/modules/conversation/mingling/interest.h"

#include <algorithm>
#include <utility>

#include "sim/modules/conversation/mingling/parameters.h"
#include "sim/modules/conversation/parameters.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;
namespace mingling_params = mingling_parameters;

// Pairs of a squared distance and an index in a grid.
using Nearby = absl::InlinedVector<std::pair<float, uint32_t>, 32>;

// Returns the `count` nearest points of `grid` within `sight` metres that
// `wanted` accepts. The search widens only as far as it must, so its cost does
// not grow with the world.
template <typename Wanted>
Nearby Nearest(const Grid& grid, Vec2 from, float sight, size_t count,
               Wanted wanted) {
  Nearby found;
  float reach = 2.5F;  // m; doubled before each search.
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

// Returns `given`, or if that is 0 a monotony that follows the group's
// activity. A lively group holds interest longer and regains it sooner.
float Monotony(float given, float time, const Group& group) {
  return given > 0
             ? given
             : time * std::clamp(params::kUsualActivity / group.talk.activity,
                                 mingling_params::kMinMonotonyFactor,
                                 mingling_params::kMaxMonotonyFactor);
}

// Returns how interesting `slot` finds `other`, in 0..1.
float Interestingness(const ConversationSystem& conversations, Slot slot,
                      Slot other) {
  const auto attitude =
      static_cast<float>(conversations.shared().attitudes.Get(slot, other));
  return std::clamp(conversations[other].traits.interestingness +
                        attitude / mingling_params::kAttitudeDivisor,
                    0.0F, 1.0F);
}

// Karimaghalou and others 2014, equation 6.
float PsychologicalDistance(const Traits& traits, float metres) {
  return RisingCurve(metres, traits.sight, traits.distance_scale);
}

// Returns a factor on appeal that is not in the paper. It favours company with
// few `others`, and has a random part that is fixed for each character and
// `key`.
float Preference(const ConversationSystem& conversations, Slot slot,
                 size_t others, uint32_t key) {
  const SharedState& shared = conversations.shared();
  const float random_factor =
      Random(shared.seed, shared.registry.number(slot), key,
             Purpose::kGroupPreference)
          .Uniform(mingling_params::kMinRandomPreference, 1);
  return random_factor * (others <= mingling_params::kSmallGroupSize
                              ? 1
                              : (others <= mingling_params::kMediumGroupSize
                                     ? mingling_params::kMediumGroupAppeal
                                     : mingling_params::kLargeGroupAppeal));
}

}  // namespace

float RisingCurve(float x, float limit, float scale) {
  x = std::clamp(x, 0.0F, limit);
  return limit * x / (scale * (limit - x) + limit * x);
}

float Decay(const Group& group, float seconds) {
  const InterestCurve& curve = group.interest;
  return RisingCurve(curve.decay_time - seconds, curve.decay_time,
                     Monotony(curve.decay_monotony, curve.decay_time, group));
}

float Recovery(const Group& group, float seconds) {
  const InterestCurve& curve = group.interest;
  return RisingCurve(
      seconds, curve.recovery_time,
      Monotony(curve.recovery_monotony, curve.recovery_time, group));
}

GroupCandidate EvaluateGroup(const ConversationSystem& conversations, Slot slot,
                             GroupIndex index) {
  const SocialState& self = conversations[slot];
  const Group& group = conversations.group(index);
  const bool member =
      self.group == index && self.stage == SocialState::Stage::kMember;
  GroupCandidate candidate;
  candidate.group = index;
  for (const Slot other : group.members) {
    if (other != slot)
      candidate.initial += Interestingness(conversations, slot, other);
  }
  candidate.initial /= std::max(
      1.0F, static_cast<float>(group.members.size()) - (member ? 1.0F : 0.0F));

  float fraction = 1;
  if (member) {
    fraction = Decay(group, conversations.SecondsSince(self.stage_start));
  } else if (const auto* left_group = std::ranges::find(
                 self.left_groups, group.number, &LeftGroup::group);
             left_group != self.left_groups.end()) {
    fraction = Recovery(group, conversations.SecondsSince(left_group->tick));
  }
  candidate.current = candidate.initial * fraction;

  const OSpace space = OSpaceOf(group.members, conversations.shared().bodies);
  candidate.distance = PsychologicalDistance(
      self.traits,
      Distance(conversations.shared().bodies.position[slot], space.centre) -
          space.radius);
  // Equation 7 of Karimaghalou and others 2014 multiplies by the distance,
  // which would make a group lose appeal as the character approaches it.
  candidate.appeal = candidate.current * (1 - candidate.distance);
  if (!group.locked)
    candidate.appeal *=
        Preference(conversations, slot,
                   group.size() - (self.group == index ? 1 : 0), group.number);
  return candidate;
}

GroupCandidates NearestGroups(const ConversationSystem& conversations,
                              Slot slot) {
  const SocialState& self = conversations[slot];
  GroupCandidates candidates;
  const auto other = [&](GroupIndex index) {
    return index != self.group && conversations.group(index).talking();
  };
  for (const auto& [distance, index] : Nearest(
           conversations.grid(), conversations.shared().bodies.position[slot],
           self.traits.sight, mingling_params::kMaxGroupCandidates, other)) {
    candidates.push_back(EvaluateGroup(conversations, slot, index));
  }
  return candidates;
}

GroupCandidates NearestLoners(const ConversationSystem& conversations,
                              Slot slot) {
  const SharedState& shared = conversations.shared();
  const SocialState& self = conversations[slot];
  const auto is_available = [&](Slot other) {
    const SocialState* other_state = conversations.Find(other);
    return other != slot && other_state != nullptr &&
           other_state->traits.mingles &&
           other_state->stage == SocialState::Stage::kAlone &&
           !shared.arbiter.HasClaimAbove(other, Priority::kConversation);
  };
  GroupCandidates candidates;
  for (const auto& [distance_squared, other] :
       Nearest(shared.grid, shared.bodies.position[slot],
               std::min(mingling_params::kLonerRange, self.traits.sight),
               mingling_params::kMaxLonerCandidates, is_available)) {
    const uint32_t number = shared.registry.number(other);
    GroupCandidate& candidate = candidates.emplace_back();
    candidate.loner = other;
    candidate.initial = candidate.current =
        std::min(Interestingness(conversations, slot, other),
                 mingling_params::kReturnedInterestFactor *
                     Interestingness(conversations, other, slot));
    if (const auto* left_group =
            std::ranges::find(self.left_groups, number, &LeftGroup::partner);
        left_group != self.left_groups.end()) {
      const auto time = static_cast<float>(kRecoveryTimeRange.default_value);
      candidate.current *=
          RisingCurve(conversations.SecondsSince(left_group->tick), time, time);
    }
    candidate.distance =
        PsychologicalDistance(self.traits, std::sqrt(distance_squared));
    candidate.appeal = candidate.current * (1 - candidate.distance) *
                       Preference(conversations, slot, 1, ~number);
  }
  return candidates;
}

float LeavingThreshold(const ConversationSystem& conversations, Slot slot) {
  const Traits& traits = conversations[slot].traits;
  if (traits.distractibility == 0) return traits.boredom;
  const GroupCandidates others = NearestGroups(conversations, slot);
  float sum = 0;
  for (const GroupCandidate& other : others) sum += other.current;
  return traits.boredom + (others.empty()
                               ? 0
                               : traits.distractibility * sum /
                                     static_cast<float>(others.size()));
}

}  // namespace milieu
