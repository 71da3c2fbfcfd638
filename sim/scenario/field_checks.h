#ifndef MILIEU_SIM_SCENARIO_FIELD_CHECKS_H_
#define MILIEU_SIM_SCENARIO_FIELD_CHECKS_H_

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

// The `speed` and `radius` of the character or crowd at `field`.
void CheckBody(const v1::Distribution& speed, const v1::Distribution& radius,
               const std::string& field, Faults& faults);

void CheckGoal(const v1::Goal& goal, const std::string& field, Faults& faults);

void CheckCharacter(const v1::Character& character, const std::string& field,
                    Faults& faults);

// The `from` and `to` of the attitude at `field`.
void CheckPair(std::string_view from, std::string_view to,
               const std::string& field, Faults& faults);

void CheckAttitude(const v1::Attitude& attitude, const std::string& field,
                   Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FIELD_CHECKS_H_
