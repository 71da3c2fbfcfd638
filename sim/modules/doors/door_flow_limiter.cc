#include "sim/modules/doors/door_flow_limiter.h"

#include <algorithm>
#include <cmath>

#include "sim/locomotion/crossings.h"
#include "sim/modules/doors/parameters.h"

namespace milieu {
namespace {

namespace params = door_parameters;

// Whether one of the next legs of `path`, starting at `from`, crosses `line`.
bool LeadsThrough(Vec2 from, const Path& path, const Segment& line) {
  int legs = 0;
  for (auto to = path.rbegin();
       to != path.rend() && legs < params::kPathLegsChecked;
       from = *to++, ++legs) {
    if (line.Crosses({from, *to})) return true;
  }
  return false;
}

}  // namespace

void DoorFlowLimiter::StopWaitingBodies(const Grid& grid,
                                        const Navigator& navigator,
                                        Bodies& bodies) {
  for (size_t i = 0; i < credits_.size(); ++i) {
    const Door& door = site_.doors()[i];
    if (door.max_flow == 0) continue;
    queue_.clear();
    const float reach =
        Distance(door.line.a, door.line.b) / 2 + params::kSearchMargin;
    grid.ForEachNear(
        (door.line.a + door.line.b) / 2, reach, [&](Slot slot, Vec2 position) {
          const Body& body = bodies.body[slot];
          const float distance = std::sqrt(door.line.DistanceSquared(position));
          const float stopping =
              LengthSquared(body.velocity) / params::kStoppingDivisor;
          if (distance < params::kWaitingDistance + stopping &&
              LeadsThrough(position, navigator.route(slot).path, door.line)) {
            queue_.emplace_back(distance, slot);
          }
        });
    // A door without a queue saves no credits. A door with a queue saves them
    // until somebody passes, in case the first in the queue is blocked.
    credits_[i] =
        std::min(credits_[i], queue_.empty() ? 0 : params::kMaxCredits);
    std::ranges::sort(queue_);
    const float admitted =
        std::max(0.0F, credits_[i] + 1 + door.max_flow * params::kStartUpTime);
    for (auto k = static_cast<size_t>(admitted); k < queue_.size(); ++k)
      bodies.body[queue_[k].second].waiting_at_door = true;
  }
}

void DoorFlowLimiter::CountCrossings(const Grid& before, const Bodies& bodies,
                                     float dt) {
  for (size_t i = 0; i < credits_.size(); ++i) {
    const Door& door = site_.doors()[i];
    if (door.max_flow == 0) continue;
    credits_[i] += door.max_flow * dt;
    ForEachCrossing(door.line, before, bodies, dt, [&](Slot, bool) {
      credits_[i] = std::min(credits_[i], 0.0F) - 1;
    });
  }
}

}  // namespace milieu
