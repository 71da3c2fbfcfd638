#ifndef MILIEU_SIM_SCENARIO_FIELD_CHECKS_H_
#define MILIEU_SIM_SCENARIO_FIELD_CHECKS_H_

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "milieu/v1/character.pb.h"
#include "sim/scenario/emotion_checks.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/social_checks.h"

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

// What characters, crowds and sources describe alike.
void CheckDescription(const auto& description, const std::string& field,
                      Faults& faults) {
  CheckDistribution(description.speed(), kSpeedRange, " m/s", field + ".speed",
                    faults);
  CheckDistribution(description.radius(), kRadiusRange, " m", field + ".radius",
                    faults);
  CheckDistribution(description.delay(), kDurationRange, " s", field + ".delay",
                    faults);
  CheckDistribution(description.urgency(), kUrgencyRange, "",
                    field + ".urgency", faults);
  CheckGoal(description.goal(), field + ".goal", faults);
  if (description.has_affect())
    CheckAffect(description.affect(), field + ".affect", faults);
  if (description.has_social())
    CheckSociability(description.social(), field + ".social", faults);
}

void CheckCharacter(const v1::Character& character, const std::string& field,
                    Faults& faults);

// The `from` and `to` of the attitude at `field`.
void CheckPair(std::string_view from, std::string_view to,
               const std::string& field, Faults& faults);

void CheckAttitude(const v1::Attitude& attitude, const std::string& field,
                   Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FIELD_CHECKS_H_
