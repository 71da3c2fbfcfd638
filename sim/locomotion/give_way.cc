#include "sim/locomotion/give_way.h"

#include <algorithm>
#include <cmath>

#include "sim/locomotion/give_way_parameters.h"

namespace milieu {

void GiveWayToUnyielding(const Walls& walls, const Grid& grid, Bodies& bodies) {
  namespace p = give_way_parameters;
  for (const Slot mover : bodies.unyielding) {
    const Body& threat = bodies.body[mover];
    const Vec2 from = bodies.position[mover];
    if (threat.desired_speed == 0) continue;
    const Vec2 direction = Unit(threat.target - from);
    const float walk_length = Distance(from, threat.target) + threat.beyond;
    grid.ForEachNear(
        from,
        std::min(p::kMaxRange,
                 p::kBaseRange + (threat.desired_speed + p::kOncomingSpeed) *
                                     p::kLookAheadTime),
        [&](Slot slot, Vec2 position) {
          Body& body = bodies.body[slot];
          if (body.unyielding || body.dodging) return;
          const float half_width = threat.radius + body.radius + p::kPassingGap;
          const float ahead = Dot(position - from, direction);
          const float closing =
              threat.desired_speed - Dot(body.velocity, direction);
          if (ahead < -half_width / 2 ||
              ahead > half_width + std::max(0.0F, closing) * p::kLookAheadTime)
            return;
          if (body.desired_speed == 0 && ahead > walk_length + half_width)
            return;

          // The body's offset to the left of the path, now and as predicted.
          const float across = Cross(direction, position - from);
          const float prediction_time =
              body.desired_speed == 0
                  ? 0
                  : std::clamp(ahead / std::max(closing, p::kMinClosingSpeed),
                               0.0F, p::kMaxPredictionTime);
          const float predicted =
              across + Cross(direction, Unit(body.target - position)) *
                           body.desired_speed * prediction_time;
          if (std::min(across, predicted) > half_width ||
              std::max(across, predicted) < -half_width)
            return;
          if (!walls.CanSee(from, position)) return;

          float side = across >= 0 ? 1 : -1;
          const auto has_room = [&](float sign) {
            const Vec2 clear_spot =
                position +
                Left(direction) *
                    (sign * (half_width - p::kPassingGap + p::kMinSideGap) -
                     across);
            return sign * across > half_width - p::kPassingGap ||
                   walls.CanWalk(position, clear_spot,
                                 body.radius - Walls::kTolerance);
          };
          if (!has_room(side) && has_room(-side)) side = -side;
          Vec2 dodge =
              Left(direction) *
              (side *
               std::clamp(p::kDodgeSpeedPerMetre * (half_width - side * across),
                          p::kMinDodgeSpeed, p::kMaxDodgeSpeed));
          if (body.desired_speed > 0 && ahead > p::kKeepWalkingDistance) {
            dodge += direction * (p::kKeepWalkingShare * body.desired_speed *
                                  Dot(Unit(body.target - position), direction));
          }
          body.dodging = dodge != Vec2{};
          bodies.dodge.Set(slot, dodge);
        });
  }
}

}  // namespace milieu
