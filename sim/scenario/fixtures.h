#ifndef MILIEU_SIM_SCENARIO_FIXTURES_H_
#define MILIEU_SIM_SCENARIO_FIXTURES_H_

// Checks of a scenario's doors, measuring lines, noises and sources.

#include <string>

#include "milieu/v1/scenario.pb.h"
#include "sim/geometry/projection.h"
#include "sim/scenario/faults.h"

namespace milieu {

// All but the names of places, which ValidateScenario() knows.
void CheckFixtures(const v1::Scenario& scenario, Faults& faults);

// Of doors and measuring lines, which can be judged only once the unit is
// known.
void CheckLineLengths(const v1::Scenario& scenario,
                      const Projection& projection, Faults& faults);

void RequireDoor(const v1::Scenario& scenario, const std::string& id,
                 const std::string& field, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FIXTURES_H_
