#include "sim/scenario/validate/field_checks.h"

#include <fmt/format.h>

#include <cmath>

#include "sim/geometry/measure.h"
#include "sim/scenario/text.h"

namespace milieu {

void CheckPoint(const v1::Vec2& point, const std::string& field,
                Faults& faults) {
  if (InRange({point.x(), point.y()})) return;
  faults.Add(field, fmt::format("[{}, {}] is out of range; give a point on the "
                                "floor in finite numbers",
                                point.x(), point.y()));
}

void CheckDistribution(const v1::Distribution& distribution, const Range& range,
                       std::string_view unit, const std::string& field,
                       Faults& faults) {
  if (distribution.has_value()) {
    CheckRange(distribution.value(), range, unit, field, faults);
  } else if (distribution.has_uniform()) {
    const double min = distribution.uniform().min();
    const double max = distribution.uniform().max();
    CheckRange(min, range, unit, field + ".uniform.min", faults);
    const bool min_fits = min >= range.min && min <= range.max;
    CheckRange(max, {min_fits ? min : range.min, range.max, 0}, unit,
               field + ".uniform.max", faults);
  } else if (distribution.has_normal()) {
    CheckRange(distribution.normal().mean(), range, unit,
               field + ".normal.mean", faults);
    const double sd = distribution.normal().sd();
    if (!std::isfinite(sd) || sd < 0) {
      faults.Add(field + ".normal.sd",
                 fmt::format("{} is out of range; give 0 or more", sd));
    }
  }
}

bool IsValidId(std::string_view id) {
  return !id.empty() && id.size() <= kMaxIdBytes && IsPrintable(id);
}

bool CheckId(std::string_view id, const std::string& field, Faults& faults) {
  if (IsValidId(id)) return true;
  faults.Add(field, fmt::format("{}; an id is 1 to {} bytes of UTF-8 with no "
                                "control characters",
                                id.empty() ? "is missing"
                                           : Quoted(id) + " is not an id",
                                kMaxIdBytes));
  return false;
}

void CheckRange(double value, const Range& range, std::string_view unit,
                const std::string& field, Faults& faults) {
  if (value >= range.min && value <= range.max) return;
  faults.Add(field, fmt::format("{} is out of range; give {} to {}{}", value,
                                range.min, range.max, unit));
}

void CheckGoal(const v1::Goal& goal, const std::string& field, Faults& faults) {
  if (goal.has_place()) CheckId(goal.place(), field, faults);
  if (goal.has_point()) CheckPoint(goal.point(), field, faults);
  if (!goal.exits().empty() && !goal.nearest_exit()) {
    faults.Add(field + ".exits",
               "has no effect by itself; add `nearest_exit: true`");
  }
  for (int i = 0; i < goal.exits_size(); ++i)
    CheckId(goal.exits(i), fmt::format("{}.exits[{}]", field, i), faults);
  if (goal.via_size() > kMaxWaypoints) {
    faults.Add(field + ".via", fmt::format("has {} waypoints; give at most {}",
                                           goal.via_size(), kMaxWaypoints));
  }
  for (int i = 0; i < goal.via_size(); ++i) {
    const v1::Waypoint& waypoint = goal.via(i);
    const std::string path = fmt::format("{}.via[{}]", field, i);
    if (waypoint.has_point()) {
      CheckPoint(waypoint.point(), path, faults);
    } else {
      CheckId(waypoint.place(), path, faults);
    }
    if (waypoint.radius() != 0)
      CheckRange(waypoint.radius(), kWaypointRadiusRange, " m",
                 path + ".radius", faults);
  }
}

void CheckGoalPlaces(const v1::Goal& goal, const std::string& field,
                     bool any_exit, Faults& faults,
                     const PlaceLookup& is_exit) {
  if (IsValidId(goal.place())) is_exit(goal.place(), field);
  if (goal.nearest_exit() && !any_exit)
    faults.Add(field, "there is no exit; give a place `exit: true`");
  for (int i = 0; i < goal.exits_size(); ++i) {
    const std::string path = fmt::format("{}.exits[{}]", field, i);
    if (IsValidId(goal.exits(i)) && is_exit(goal.exits(i), path) == false) {
      faults.Add(path,
                 Quoted(goal.exits(i)) + " is no exit; give it `exit: true`");
    }
  }
  for (int i = 0; i < goal.via_size(); ++i) {
    const std::string path = fmt::format("{}.via[{}]", field, i);
    if (IsValidId(goal.via(i).place()) &&
        is_exit(goal.via(i).place(), path) == true) {
      faults.Add(
          path,
          Quoted(goal.via(i).place()) +
              " is an exit, where the walk would end; give a point instead");
    }
  }
}

void CheckFixtureCount(int count, const char* list, Faults& faults) {
  if (count > kMaxFixtures)
    faults.Add(list, fmt::format("there are {}; give at most {}", count,
                                 kMaxFixtures));
}

}  // namespace milieu
