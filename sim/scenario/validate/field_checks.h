#ifndef MILIEU_SIM_SCENARIO_VALIDATE_FIELD_CHECKS_H_
#define MILIEU_SIM_SCENARIO_VALIDATE_FIELD_CHECKS_H_

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "milieu/v1/character.pb.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/limits.h"

// Checks of the values that scenarios and commands share. Each reports under
// `field` or a path below it.
namespace milieu {

// Whether `id` has the form of an id.
bool IsValidId(std::string_view id);

// Returns IsValidId(id).
bool CheckId(std::string_view id, const std::string& field, Faults& faults);

// `unit` follows the range in the message, as in " m/s".
void CheckRange(double value, const Range& range, std::string_view unit,
                const std::string& field, Faults& faults);

// For a field where 0 stands for the default.
inline void CheckUnlessZero(double value, const Range& range,
                            std::string_view unit, const std::string& field,
                            Faults& faults) {
  if (value != 0) CheckRange(value, range, unit, field, faults);
}

void CheckPoint(const v1::Vec2& point, const std::string& field,
                Faults& faults);

void CheckDistribution(const v1::Distribution& distribution, const Range& range,
                       std::string_view unit, const std::string& field,
                       Faults& faults);

// Whether `goal` sends a character nowhere.
inline bool IsEmpty(const v1::Goal& goal) {
  return !goal.has_place() && !goal.has_point() && !goal.nearest_exit() &&
         goal.via().empty();
}

void CheckGoal(const v1::Goal& goal, const std::string& field, Faults& faults);

// Whether the place `id`, named at `field`, is an exit. If there is no such
// place, reports that and returns nothing.
using PlaceLookup = std::function<std::optional<bool>(
    const std::string& id, const std::string& field)>;

// That the places of a goal exist and are of the right kind.
void CheckGoalPlaces(const v1::Goal& goal, const std::string& field,
                     bool any_exit, Faults& faults, const PlaceLookup& is_exit);

// Reports a list of doors, measuring lines, noises or sources that is too long.
void CheckFixtureCount(int count, const char* list, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_VALIDATE_FIELD_CHECKS_H_
