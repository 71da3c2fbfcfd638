#ifndef MILIEU_SIM_SCENARIO_VALIDATE_FIELD_CHECKS_H_
#define MILIEU_SIM_SCENARIO_VALIDATE_FIELD_CHECKS_H_

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "milieu/v1/character.pb.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/limits.h"

// Checks of the values that scenarios and commands share. Each check reports
// its faults under the path `field`, or a path below it.
namespace milieu {

// Returns whether `id` is 1 to kMaxIdBytes bytes of UTF-8 without control
// characters.
bool IsValidId(std::string_view id);

// Reports a malformed id. Returns whether `id` is valid.
bool CheckId(std::string_view id, const std::string& field, Faults& faults);

// Reports a value outside `range`. The message puts `unit` after the range, so
// it needs a leading space, as in " m/s".
void CheckRange(double value, const Range& range, std::string_view unit,
                const std::string& field, Faults& faults);

// Like CheckRange(), but also accepts 0. It is for fields where 0 selects the
// default.
inline void CheckUnlessZero(double value, const Range& range,
                            std::string_view unit, const std::string& field,
                            Faults& faults) {
  if (value != 0) CheckRange(value, range, unit, field, faults);
}

// Reports a point whose coordinates are not finite or exceed kMaxCoordinate.
void CheckPoint(const v1::Vec2& point, const std::string& field,
                Faults& faults);

// Reports a distribution whose value, bounds or mean are outside `range`, or
// whose standard deviation is negative or not finite.
void CheckDistribution(const v1::Distribution& distribution, const Range& range,
                       std::string_view unit, const std::string& field,
                       Faults& faults);

// Returns whether `goal` has neither a target nor waypoints.
inline bool IsEmpty(const v1::Goal& goal) {
  return !goal.has_place() && !goal.has_point() && !goal.nearest_exit() &&
         goal.via().empty();
}

// Checks the ids, points and waypoints of `goal`, but not whether its places
// exist.
void CheckGoal(const v1::Goal& goal, const std::string& field, Faults& faults);

// Returns whether the place `id` is an exit. If there is no such place, reports
// that under `field` and returns nullopt.
using PlaceLookup = std::function<std::optional<bool>(
    const std::string& id, const std::string& field)>;

// Checks that the places of `goal` exist, that its `exits` are exits, and that
// its waypoints are not. `any_exit` says whether the scenario has an exit.
void CheckGoalPlaces(const v1::Goal& goal, const std::string& field,
                     bool any_exit, Faults& faults, const PlaceLookup& is_exit);

// Reports a list of doors, measuring lines, noises or sources that is too long.
void CheckFixtureCount(int count, const char* list, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_VALIDATE_FIELD_CHECKS_H_
