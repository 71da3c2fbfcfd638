#ifndef MILIEU_SIM_SCENARIO_DRAW_H_
#define MILIEU_SIM_SCENARIO_DRAW_H_

#include "milieu/v1/distribution.pb.h"
#include "sim/base/random.h"
#include "sim/scenario/limits.h"

namespace milieu {

// Draws a value from `distribution` and clamps it to `range`. Returns the
// range's default if the distribution is unset or gives NaN.
double Draw(const v1::Distribution& distribution, const Range& range,
            Random random);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_DRAW_H_
