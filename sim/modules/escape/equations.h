#ifndef MILIEU_SIM_MODULES_ESCAPE_EQUATIONS_H_
#define MILIEU_SIM_MODULES_ESCAPE_EQUATIONS_H_

// "An Emotion Model of Virtual Human in Emergent Events", in the readings that
// docs/emergencies.md gives. Every argument but an exponent is in 0..1.

#include "sim/base/vec2.h"

namespace milieu {

// Equation 8. `progress` is d / D, `shaking` is M / Mmax, `fading` scales the
// term of the magnitude once the ground is still, and `company` is a1 times
// AVE.
float FearOutdoors(float progress, float shaking, float fading, float company,
                   float exponent);

// Equation 9, with `exponent` as omega and theta.
float HopeOutdoors(float progress, float company, float exponent);

// Equation 10, as a share of the top speed.
float ShareOfTopSpeed(float energy, float fear);

// Equation 6 without the mass, as the change of velocity that it brings about,
// in m/s.
Vec2 LeaderPull(Vec2 offset_to_leader, float own_expression);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_ESCAPE_EQUATIONS_H_
