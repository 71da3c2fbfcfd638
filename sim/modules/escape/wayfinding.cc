#include "sim/modules/escape/wayfinding.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "sim/modules/escape/parameters.h"

namespace milieu {
namespace {

namespace params = escape_parameters;

// Whether `path`, from `start`, goes much deeper into a local danger.
bool LeadsIntoDanger(Vec2 start, const Path& path,
                     const std::vector<Hazard>& hazards) {
  return std::ranges::any_of(hazards, [&](const Hazard& hazard) {
    if (!hazard.local()) return false;
    const float limit =
        Square(params::kDangerApproachShare *
               std::min(hazard.reach, Distance(start, hazard.centre)));
    Vec2 from = start;
    for (auto to = path.rbegin(); to != path.rend(); from = *to++) {
      if (Segment{from, *to}.DistanceSquared(hazard.centre) < limit)
        return true;
    }
    return false;
  });
}

}  // namespace

int ChooseRefuge(const SharedState& shared, Slot slot,
                 std::span<const int32_t> refuges,
                 const std::vector<Hazard>& hazards, Path& path) {
  const Vec2 position = shared.bodies.position[slot];
  absl::InlinedVector<std::pair<float, int>, 16> candidates;
  for (const int place : refuges)
    candidates.emplace_back(shared.site.TargetOf(place).LeastDistance(position),
                            place);
  std::ranges::sort(candidates);
  int best = kNoPlace;
  float lowest = kInfinity;
  Path trial;
  for (const auto& [least, place] : candidates) {
    if (least >= lowest) break;
    const auto length =
        shared.planner().Plan(position, shared.site.TargetOf(place),
                              shared.bodies.body[slot].radius, trial);
    if (!length) continue;
    const float cost = *length + (LeadsIntoDanger(position, trial, hazards)
                                      ? params::kDangerousRoutePenalty
                                      : 0);
    if (cost >= lowest) continue;
    lowest = cost;
    best = place;
    path = trial;
  }
  return best;
}

bool SeesWayOut(const SharedState& shared, Slot slot, const Path& path,
                const std::vector<Hazard>& hazards) {
  const Vec2 position = shared.bodies.position[slot];
  const auto seen = [&](Vec2 p) {
    const float distance = Distance(position, p);
    return distance < params::kSightRange &&
           (distance < params::kAllRoundSightRange ||
            Dot(p - position, shared.bodies.body[slot].heading) >
                distance * params::kSightCosine) &&
           shared.walls().CanSee(position, p);
  };
  const auto endangered = [&](Vec2 p) {
    return std::ranges::any_of(hazards, [&](const Hazard& hazard) {
      return hazard.Threatens(p, shared.site);
    });
  };
  Vec2 from = position;
  for (auto to = path.rbegin(); to != path.rend(); from = *to++) {
    if (endangered(*to) && to + 1 != path.rend()) continue;
    // Bisect this leg to find the point at which it leaves the danger.
    Vec2 inside = from;
    Vec2 outside = *to;
    for (int i = 0; i < 8; ++i) {
      const Vec2 middle = (inside + outside) / 2;
      (endangered(middle) ? inside : outside) = middle;
    }
    return seen(outside) ||
           (from != position &&
            Distance(from, outside) < params::kDoorwaySize && seen(from));
  }
  return false;
}

Vec2 SpotToSearch(const SharedState& shared, Slot slot) {
  const Vec2 position = shared.bodies.position[slot];
  const Body& body = shared.bodies.body[slot];
  Random random = shared.RandomFor(slot, Purpose::kSearch);
  Vec2 best = position;
  float highest = 0;
  for (int i = 0; i < params::kSearchDirections; ++i) {
    const Vec2 direction = random.Direction();
    const float weight =
        params::kSearchBaseWeight +
        params::kSearchForwardWeight * Dot(direction, body.heading);
    float length = params::kMaxSearchLength;
    while (length * weight > highest && length > params::kMinSearchLength &&
           !shared.walls().CanWalk(position, position + direction * length,
                                   body.radius - Walls::kTolerance)) {
      length *= params::kSearchShrinkFactor;
    }
    if (length * weight <= highest || length <= params::kMinSearchLength)
      continue;
    highest = length * weight;
    best = position + direction * length;
  }
  return best;
}

}  // namespace milieu
