#include "sim/casting.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/scenario/text.h"

namespace milieu {
namespace {

std::string InWords(const v1::Vec2& point) {
  return fmt::format("[{}, {}]", point.x(), point.y());
}

std::string OffFloor(const v1::Vec2& point, const v1::Box& bounds) {
  const bool within =
      point.x() >= bounds.min().x() && point.x() <= bounds.max().x() &&
      point.y() >= bounds.min().y() && point.y() <= bounds.max().y();
  return within
             ? InWords(point) +
                   " is inside a wall or an obstacle; choose a point on the "
                   "floor"
             : fmt::format("{} is off the floor, which reaches from {} to {}",
                           InWords(point), InWords(bounds.min()),
                           InWords(bounds.max()));
}

}  // namespace

float Draw(const v1::Distribution& distribution, const Range& range,
           Random random) {
  double value = range.fallback;
  if (distribution.has_value()) {
    value = distribution.value();
  } else if (distribution.has_uniform()) {
    const v1::Distribution::Uniform& uniform = distribution.uniform();
    value = uniform.min() + (uniform.max() - uniform.min()) * random.Uniform();
  } else if (distribution.has_normal()) {
    float deviation = random.Normal();
    while (std::abs(deviation) > 3) deviation = random.Normal();
    value =
        distribution.normal().mean() + distribution.normal().sd() * deviation;
  }
  return static_cast<float>(std::isnan(value)
                                ? range.fallback
                                : std::clamp(value, range.min, range.max));
}

std::optional<Newcomer> Casting::Cast(const v1::Character& character,
                                      uint32_t number,
                                      const std::string& field) {
  constexpr float kSearchRange = 10;  // m
  const Site& site = setting_.site;
  const Vec2 wanted = setting_.ToLocal(character.position());
  if (!site.OnFloor(wanted)) {
    // Validation has reported a position that is missing or not a number.
    if (character.has_position() &&
        std::isfinite(character.position().x() + character.position().y())) {
      faults_.Add(field + ".position",
                  OffFloor(character.position(), setting_.scene.bounds()));
    }
    return std::nullopt;
  }
  Newcomer newcomer;
  newcomer.id = character.id();
  newcomer.heading = FromDegrees(
      std::abs(character.heading()) <= 360 ? character.heading() : 0);
  newcomer.speed =
      Draw(character.speed(), kSpeedRange, {seed_, number, 0, Purpose::kSpeed});
  newcomer.radius = Draw(character.radius(), kRadiusRange,
                         {seed_, number, 0, Purpose::kRadius});
  newcomer.goal = setting_.ToDestination(character.goal());
  const std::optional<Vec2> spot = packing_.NearestFreeSpot(
      wanted, newcomer.radius, kSearchRange, site.walls());
  if (!spot || !site.OnFloor(*spot)) {
    faults_.Add(
        field + ".position",
        fmt::format("there is no room for a body {:.2f} m wide near {}; choose "
                    "a freer spot",
                    2 * newcomer.radius, InWords(character.position())));
    return std::nullopt;
  }
  newcomer.position = *spot;
  packing_.Add(*spot, newcomer.radius);
  CheckGoal(character.goal(), character.id(), *spot, newcomer.radius,
            field + ".goal");
  return newcomer;
}

void Casting::CheckGoal(const v1::Goal& goal, const std::string& who, Vec2 from,
                        float radius, const std::string& field) {
  const Site& site = setting_.site;
  const Destination destination = setting_.ToDestination(goal);
  if (destination.kind == Destination::Kind::kHere) return;
  if (goal.has_point() && !site.OnFloor(destination.point)) {
    if (std::isfinite(goal.point().x() + goal.point().y())) {
      faults_.Add(field, OffFloor(goal.point(), setting_.scene.bounds()));
    }
    return;
  }
  // A place without area has been reported as such.
  if (goal.has_place() && site.places()[destination.place].area.edges().empty())
    return;
  if (site.router().Reachable(from, TargetOf(destination, site), radius))
    return;
  faults_.Add(
      field,
      fmt::format(
          "{} cannot reach {}: no way there is as wide as its body, {:.2f} m; "
          "widen a gap, or change the position, goal or radius",
          Quoted(who), Describe(goal), 2 * radius));
}

std::string Casting::Describe(const v1::Goal& goal) {
  return goal.has_point() ? InWords(goal.point()) : Quoted(goal.place());
}

}  // namespace milieu
