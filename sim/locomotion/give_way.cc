#include "sim/locomotion/give_way.h"

#include <algorithm>
#include <cmath>

namespace milieu {

void GiveWayToUnyielding(const Walls& walls, const Grid& grid, Bodies& bodies) {
  constexpr float kForesight = 2.5F;  // s
  constexpr float kBerth = 0.22F;     // m between the bodies as they pass
  constexpr float kFurthest = 10;     // m
  for (const Slot mover : bodies.unyielding) {
    const Body& threat = bodies.body[mover];
    const Vec2 from = bodies.position[mover];
    if (threat.desired_speed == 0) continue;
    const Vec2 way = Unit(threat.target - from);
    const float walk = Distance(from, threat.target) + threat.beyond;
    grid.ForEachNear(
        from,
        std::min(kFurthest, 1 + (threat.desired_speed + 1.4F) * kForesight),
        [&](Slot slot, Vec2 position) {
          Body& body = bodies.body[slot];
          if (body.unyielding || body.dodging) return;
          const float wide = threat.radius + body.radius + kBerth;
          const float ahead = Dot(position - from, way);
          const float closing = threat.desired_speed - Dot(body.velocity, way);
          if (ahead < -wide / 2 ||
              ahead > wide + std::max(0.0F, closing) * kForesight)
            return;
          if (body.desired_speed == 0 && ahead > walk + wide) return;

          // Where across the path it would be, a moment from now.
          const float across = Cross(way, position - from);
          const float moment =
              body.desired_speed == 0
                  ? 0
                  : std::clamp(ahead / std::max(closing, 0.1F), 0.0F, 1.0F);
          const float coming =
              across + Cross(way, Unit(body.target - position)) *
                           body.desired_speed * moment;
          if (std::min(across, coming) > wide ||
              std::max(across, coming) < -wide)
            return;
          if (!walls.CanSee(from, position)) return;

          float side = across >= 0 ? 1 : -1;
          const auto room = [&](float sign) {
            const Vec2 refuge =
                position +
                Left(way) * (sign * (wide - kBerth + 0.03F) - across);
            return sign * across > wide - kBerth ||
                   walls.CanWalk(position, refuge,
                                 body.radius - Walls::kTolerance);
          };
          if (!room(side) && room(-side)) side = -side;
          // Never quite zero, so that one who waits at the edge stays there.
          Vec2 dodge =
              Left(way) *
              (side * std::clamp(4 * (wide - side * across), 0.01F, 1.0F));
          if (body.desired_speed > 0 && ahead > 1) {
            dodge += way * (0.6F * body.desired_speed *
                            Dot(Unit(body.target - position), way));
          }
          body.dodging = dodge != Vec2{};
          bodies.dodge.Set(slot, dodge);
        });
  }
}

}  // namespace milieu
