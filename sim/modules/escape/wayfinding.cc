#include "sim/modules/escape/wayfinding.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/container/inlined_vector.h"

namespace milieu {
namespace {

bool LeadsIntoDanger(Vec2 start, const Path& path,
                     const std::vector<Hazard>& hazards) {
  return std::ranges::any_of(hazards, [&](const Hazard& hazard) {
    if (!hazard.local()) return false;
    const float limit =
        Square(0.7F * std::min(hazard.reach, Distance(start, hazard.centre)));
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
  constexpr float kDread =
      1e4F;  // m of walking that a route through danger counts for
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
    const float cost =
        *length + (LeadsIntoDanger(position, trial, hazards) ? kDread : 0);
    if (cost >= lowest) continue;
    lowest = cost;
    best = place;
    path = trial;
  }
  return best;
}

bool SeesWayOut(const SharedState& shared, Slot slot, const Path& path,
                const std::vector<Hazard>& hazards) {
  constexpr float kSightRange = 15;  // m
  constexpr float kDoorway =
      1.5F;  // m within which turns belong to one opening
  const Vec2 position = shared.bodies.position[slot];
  const auto seen = [&](Vec2 p) {
    const float distance = Distance(position, p);
    return distance < kSightRange &&
           (distance < 1 ||
            Dot(p - position, shared.bodies.body[slot].heading) >
                distance / 2) &&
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
    Vec2 inside = from;
    Vec2 outside = *to;
    for (int i = 0; i < 8; ++i) {
      const Vec2 middle = (inside + outside) / 2;
      (endangered(middle) ? inside : outside) = middle;
    }
    return seen(outside) || (from != position &&
                             Distance(from, outside) < kDoorway && seen(from));
  }
  return false;
}

Vec2 SpotToSearch(const SharedState& shared, Slot slot) {
  constexpr int kDirections = 6;
  const Vec2 position = shared.bodies.position[slot];
  const Body& body = shared.bodies.body[slot];
  Random random = shared.RandomFor(slot, Purpose::kSearch);
  Vec2 best = position;
  float highest = 0;
  for (int i = 0; i < kDirections; ++i) {
    const Vec2 direction = random.Direction();
    const float keenness = 1.5F + 0.5F * Dot(direction, body.heading);
    float length = 10;
    while (length * keenness > highest && length > 0.5F &&
           !shared.walls().CanWalk(position, position + direction * length,
                                   body.radius - Walls::kTolerance)) {
      length *= 0.7F;
    }
    if (length * keenness <= highest || length <= 0.5F) continue;
    highest = length * keenness;
    best = position + direction * length;
  }
  return best;
}

}  // namespace milieu
