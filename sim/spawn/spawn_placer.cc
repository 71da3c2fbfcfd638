#include "sim/spawn/spawn_placer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/base/work_monitor.h"
#include "sim/scenario/text.h"
#include "sim/spawn/parameters.h"

namespace milieu {
namespace {

std::string FormatPoint(const v1::Vec2& point) {
  return fmt::format("[{}, {}]", point.x(), point.y());
}

std::string OffFloorMessage(const v1::Vec2& point, const v1::Box& bounds) {
  const bool within =
      point.x() >= bounds.min().x() && point.x() <= bounds.max().x() &&
      point.y() >= bounds.min().y() && point.y() <= bounds.max().y();
  return within
             ? FormatPoint(point) +
                   " is inside a wall or an obstacle; choose a point on the "
                   "floor"
             : fmt::format("{} is off the floor, which reaches from {} to {}",
                           FormatPoint(point), FormatPoint(bounds.min()),
                           FormatPoint(bounds.max()));
}

constexpr int kAllReachable = -1;

// Returns the index of the first unreachable waypoint, the number of waypoints
// if only the end is unreachable, or kAllReachable. A walking body stays in one
// connected part of the floor, so every leg is tested from `from`.
int FirstUnreachable(const Site& site, Vec2 from, float radius,
                     const Itinerary& itinerary) {
  const auto reachable = [&](const Destination& destination) {
    // A place without an area has already been reported.
    return destination.kind() == Destination::Kind::kHere ||
           (destination.place() != kNoPlace &&
            site.places()[destination.place()].area.edges().empty()) ||
           site.terrain().planner().Reachable(from, destination.ToTarget(site),
                                              radius);
  };
  const int waypoints = static_cast<int>(itinerary.via.size());
  for (int i = 0; i < waypoints; ++i) {
    if (!reachable(itinerary.via[waypoints - 1 - i])) return i;
  }
  const bool ends = itinerary.exits.empty()
                        ? reachable(itinerary.end)
                        : std::ranges::any_of(itinerary.exits, [&](int place) {
                            return reachable(Destination::InPlace(place));
                          });
  return ends ? kAllReachable : waypoints;
}

std::string DescribeTarget(const auto& target) {
  return target.has_point() ? FormatPoint(target.point())
                            : Quoted(target.place());
}

}  // namespace

bool CanFollow(const Site& site, Vec2 from, float radius,
               const Itinerary& itinerary) {
  return FirstUnreachable(site, from, radius, itinerary) == kAllReachable;
}

std::optional<SpawnDesc> SpawnPlacer::PlaceCharacter(
    const v1::Character& character, uint32_t number, const std::string& field) {
  const Site& site = compiled_.site;
  const Vec2 wanted = compiled_.ToLocal(character.position());
  WorkMonitor::Poll();
  if (!site.OnFloor(wanted)) {
    // Validation has reported a position that is missing or not a number.
    if (character.has_position() &&
        std::isfinite(character.position().x() + character.position().y())) {
      faults_.Add(
          field + ".position",
          OffFloorMessage(character.position(), compiled_.scene.bounds()));
    }
    return std::nullopt;
  }
  SpawnDesc spawn = DrawSpawnDesc(character, compiled_, seed_, number, tick_);
  spawn.id = character.id();
  spawn.heading = FromDegrees(
      std::abs(character.heading()) <= 360 ? character.heading() : 0);
  spawn.unyielding = character.unyielding();
  const std::optional<Vec2> spot = packing_.NearestFreeSpot(
      wanted, spawn.radius, spawn_parameters::kFreeSpotSearchRadius,
      site.terrain().walls());
  if (!spot || !site.OnFloor(*spot)) {
    faults_.Add(
        field + ".position",
        fmt::format("there is no room for a body {:.2f} m wide near {}; choose "
                    "a freer spot",
                    2 * spawn.radius, FormatPoint(character.position())));
    return std::nullopt;
  }
  spawn.position = *spot;
  packing_.Add(*spot, spawn.radius);
  CheckGoal(character.goal(), character.id(), *spot, spawn.radius,
            field + ".goal");
  for (int i = 0; i < character.affect().emotions_size(); ++i) {
    CheckGoal(character.affect().emotions(i).goal(), character.id(), *spot,
              spawn.radius,
              fmt::format("{}.affect.emotions[{}].goal", field, i));
  }
  return spawn;
}

bool SpawnPlacer::CheckPoints(const v1::Goal& goal, const std::string& field) {
  bool fine = true;
  const auto check = [&](const auto& target, const std::string& path) {
    if (!target.has_point() ||
        compiled_.site.OnFloor(compiled_.ToLocal(target.point())))
      return;
    fine = false;
    // Validation has already reported coordinates that are not finite.
    if (std::isfinite(target.point().x() + target.point().y()))
      faults_.Add(path,
                  OffFloorMessage(target.point(), compiled_.scene.bounds()));
  };
  for (int i = 0; i < goal.via_size(); ++i)
    check(goal.via(i), fmt::format("{}.via[{}]", field, i));
  check(goal, field);
  return fine;
}

void SpawnPlacer::CheckGoal(const v1::Goal& goal, const std::string& who,
                            Vec2 from, float radius, const std::string& field) {
  if (!CheckPoints(goal, field)) return;
  const Itinerary itinerary = compiled_.ToItinerary(goal);
  const int leg = FirstUnreachable(compiled_.site, from, radius, itinerary);
  if (leg == kAllReachable) return;
  const bool waypoint =
      leg < goal.via_size() &&
      itinerary.via.size() == static_cast<size_t>(goal.via_size());
  faults_.Add(
      waypoint ? fmt::format("{}.via[{}]", field, leg) : field,
      fmt::format(
          "{} cannot reach {}: no way there is as wide as its body, {:.2f} m; "
          "widen a gap, or change the position, goal or radius",
          Quoted(who),
          waypoint ? DescribeTarget(goal.via(leg)) : Describe(goal),
          2 * radius));
}

std::string SpawnPlacer::Describe(const v1::Goal& goal) {
  if (goal.target_case() == v1::Goal::TARGET_NOT_SET) return "its waypoints";
  return (goal.nearest_exit() ? "any exit" : DescribeTarget(goal)) +
         (goal.via().empty() ? "" : " by its waypoints");
}

}  // namespace milieu
