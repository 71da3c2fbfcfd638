#include "sim/modules/doors/door_flow_limiter.h"

#include <algorithm>
#include <cmath>

#include "sim/locomotion/crossings.h"

namespace milieu {
namespace {

bool LeadsThrough(Vec2 from, const Path& path, const Segment& line) {
  constexpr int kLegs = 6;
  int legs = 0;
  for (auto to = path.rbegin(); to != path.rend() && legs < kLegs;
       from = *to++, ++legs) {
    if (line.Crosses({from, *to})) return true;
  }
  return false;
}

}  // namespace

void DoorFlowLimiter::Hold(const Grid& grid, const Navigator& navigator,
                           Bodies& bodies) {
  constexpr float kWaitingRange = 0.2F;  // m from the line
  // Seconds that a start from there takes. People are let go that much early.
  constexpr float kLead = 0.7F;
  constexpr float kMaxSaved = 8;
  for (size_t i = 0; i < credits_.size(); ++i) {
    const Door& door = site_.doors()[i];
    if (door.max_flow == 0) continue;
    queue_.clear();
    const float reach = Distance(door.line.a, door.line.b) / 2 + 2;
    grid.ForEachNear(
        (door.line.a + door.line.b) / 2, reach, [&](Slot slot, Vec2 position) {
          const Body& body = bodies.body[slot];
          const float distance = std::sqrt(door.line.DistanceSquared(position));
          const float stopping = LengthSquared(body.velocity) / 8;
          if (distance < kWaitingRange + stopping &&
              LeadsThrough(position, navigator.route(slot).path, door.line)) {
            queue_.emplace_back(distance, slot);
          }
        });
    // An idle door saves up nothing. A queue does until somebody gets through,
    // in case its first is hemmed in.
    credits_[i] = std::min(credits_[i], queue_.empty() ? 0 : kMaxSaved);
    std::ranges::sort(queue_);
    const float admitted =
        std::max(0.0F, credits_[i] + 1 + door.max_flow * kLead);
    for (auto k = static_cast<size_t>(admitted); k < queue_.size(); ++k)
      bodies.body[queue_[k].second].held = true;
  }
}

void DoorFlowLimiter::Charge(const Grid& before, const Bodies& bodies,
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
