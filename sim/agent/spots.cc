#include "sim/agent/spots.h"

#include <algorithm>
#include <optional>

#include "sim/agent/parameters.h"

namespace milieu {
namespace {

namespace params = agent_parameters;

}  // namespace

Vec2 SpotInside(const SharedState& shared, Slot slot, const Region& area) {
  const Vec2 position = shared.bodies.position[slot];
  const float clearance = shared.bodies.body[slot].radius - Walls::kTolerance;
  Random random = shared.RandomFor(slot, Purpose::kSpot);
  Vec2 best = position;
  float highest = 0;
  for (int i = 0; i < params::kSpotCandidates; ++i) {
    const std::optional<Vec2> drawn = area.RandomPoint(random);
    if (!drawn) break;
    // In a vast place, go only some way towards the point.
    const float distance = std::min(
        Distance(position, *drawn),
        random.Uniform(1, params::kMaxSpotDepthFactor) * params::kSpotDepth);
    const Vec2 spot = position + Unit(*drawn - position) * distance;
    float room = params::kSpotClearance;
    shared.grid.ForEachNear(spot, params::kSpotClearance,
                            [&](Slot, Vec2 there) {
                              room = std::min(room, Distance(spot, there));
                            });
    const float score = room + params::kSpotDepthWeight *
                                   std::min(distance, params::kSpotDepth);
    if (score > highest && area.Contains(spot) &&
        shared.walls().CanWalk(position, spot, clearance)) {
      highest = score;
      best = spot;
    }
  }
  return best;
}

}  // namespace milieu
