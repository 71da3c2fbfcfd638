#include "sim/agent/spots.h"

#include <algorithm>
#include <optional>

namespace milieu {

Vec2 SpotInside(const SharedState& shared, Slot slot, const Region& area) {
  constexpr int kCandidates = 12;
  constexpr float kEnoughRoom = 1.2F;  // m to the nearest body
  constexpr float kGoodDepth = 6;      // m from where it came in
  const Vec2 position = shared.bodies.position[slot];
  const float clearance = shared.bodies.body[slot].radius - Walls::kTolerance;
  Random random = shared.RandomFor(slot, Purpose::kSpot);
  Vec2 best = position;
  float highest = 0;
  for (int i = 0; i < kCandidates; ++i) {
    const std::optional<Vec2> drawn = area.RandomPoint(random);
    if (!drawn) break;
    // In a vast place, go only some way towards the point.
    const float distance =
        std::min(Distance(position, *drawn), random.Uniform(1, 3) * kGoodDepth);
    const Vec2 spot = position + Unit(*drawn - position) * distance;
    float room = kEnoughRoom;
    shared.grid.ForEachNear(spot, kEnoughRoom, [&](Slot, Vec2 there) {
      room = std::min(room, Distance(spot, there));
    });
    const float score = room + 0.1F * std::min(distance, kGoodDepth);
    if (score > highest && area.Contains(spot) &&
        shared.walls().CanWalk(position, spot, clearance)) {
      highest = score;
      best = spot;
    }
  }
  return best;
}

}  // namespace milieu
