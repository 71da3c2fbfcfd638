#include "sim/social/interest.h"

#include <algorithm>
#include <utility>

#include "sim/scenario/limits.h"
#include "sim/social/turns.h"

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

float Interestingness(const Society& society, Slot slot, Slot other) {
  const auto attitude =
      static_cast<float>(society.situation().attitudes.Get(slot, other));
  return std::clamp(society[other].traits.interestingness + attitude / 2, 0.0F,
                    1.0F);
}

float PsychologicalDistance(const Traits& traits, float metres) {
  return Rise(metres, traits.sight, traits.distance_scale);
}

// Ours: people prefer small company, and have whims. Fixed groups are spared
// both.
float Preference(const Society& society, Slot slot, size_t others,
                 uint32_t key) {
  const Situation& situation = society.situation();
  const float whim =
      Random(situation.seed, situation.roster.number(slot), key, Purpose::kWhim)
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

Prospect Appraise(const Society& society, Slot slot, GroupIndex index) {
  const Participant& self = society[slot];
  const Group& group = society.group(index);
  const bool member =
      self.group == index && self.stage == Participant::Stage::kMember;
  Prospect prospect;
  prospect.group = index;
  for (const Slot other : group.members) {
    if (other != slot)
      prospect.initial += Interestingness(society, slot, other);
  }
  prospect.initial /= std::max(
      1.0F, static_cast<float>(group.members.size()) - (member ? 1.0F : 0.0F));

  float share = 1;
  if (member) {
    share = Decay(group, society.SecondsSince(self.since));
  } else if (const auto* parting = std::ranges::find(
                 self.partings, group.number, &Parting::group);
             parting != self.partings.end()) {
    share = Recovery(group, society.SecondsSince(parting->tick));
  }
  prospect.current = prospect.initial * share;

  const OSpace space = OSpaceOf(group.members, society.situation().bodies);
  prospect.distance = PsychologicalDistance(
      self.traits,
      Distance(society.situation().bodies.position[slot], space.centre) -
          space.radius);
  // Equation 7 as printed would make a group lose appeal as one nears it.
  prospect.appeal = prospect.current * (1 - prospect.distance);
  if (!group.locked)
    prospect.appeal *=
        Preference(society, slot, group.size() - (self.group == index ? 1 : 0),
                   group.number);
  return prospect;
}

Prospects NearestGroups(const Society& society, Slot slot) {
  constexpr size_t kGroupsWeighed = 6;
  const Participant& self = society[slot];
  Prospects prospects;
  const auto other = [&](GroupIndex index) {
    return index != self.group && society.group(index).talking();
  };
  for (const auto& [distance, index] :
       Nearest(society.grid(), society.situation().bodies.position[slot],
               self.traits.sight, kGroupsWeighed, other)) {
    prospects.push_back(Appraise(society, slot, index));
  }
  return prospects;
}

Prospects NearestLoners(const Society& society, Slot slot) {
  constexpr size_t kLonersWeighed = 3;
  constexpr float kFurthest = 10;  // m
  const Situation& situation = society.situation();
  const Participant& self = society[slot];
  const auto open = [&](Slot other) {
    const Participant* them = society.Find(other);
    return other != slot && them != nullptr && them->traits.mingles &&
           them->stage == Participant::Stage::kAlone &&
           !situation.minds[other].taken();
  };
  Prospects prospects;
  for (const auto& [distance_squared, other] :
       Nearest(situation.grid, situation.bodies.position[slot],
               std::min(kFurthest, self.traits.sight), kLonersWeighed, open)) {
    const uint32_t number = situation.roster.number(other);
    Prospect& prospect = prospects.emplace_back();
    prospect.loner = other;
    prospect.initial = prospect.current =
        std::min(Interestingness(society, slot, other),
                 2 * Interestingness(society, other, slot));
    if (const auto* parting =
            std::ranges::find(self.partings, number, &Parting::partner);
        parting != self.partings.end()) {
      const auto time = static_cast<float>(kRecoveryTimeRange.fallback);
      prospect.current *= Rise(society.SecondsSince(parting->tick), time, time);
    }
    prospect.distance =
        PsychologicalDistance(self.traits, std::sqrt(distance_squared));
    prospect.appeal = prospect.current * (1 - prospect.distance) *
                      Preference(society, slot, 1, ~number);
  }
  return prospects;
}

float LeavingThreshold(const Society& society, Slot slot) {
  const Traits& traits = society[slot].traits;
  if (traits.distractibility == 0) return traits.boredom;
  const Prospects others = NearestGroups(society, slot);
  float sum = 0;
  for (const Prospect& other : others) sum += other.current;
  return traits.boredom + (others.empty()
                               ? 0
                               : traits.distractibility * sum /
                                     static_cast<float>(others.size()));
}

}  // namespace milieu
