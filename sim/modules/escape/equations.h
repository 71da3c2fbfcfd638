#ifndef MILIEU_SIM_MODULES_ESCAPE_EQUATIONS_H_
#define MILIEU_SIM_MODULES_ESCAPE_EQUATIONS_H_

// The equations of "An Emotion Model of Virtual Human in Emergent Events" (the
// emergency paper), with the changes that docs/emergencies.md lists. Every
// number but an exponent or an offset is in 0..1.

#include "sim/base/vec2.h"

namespace milieu {

// The target level of fear outside the danger (the emergency paper's equation
// 8). `progress` is the share of the way to the refuge (d / D), and `shaking`
// is the relative magnitude (M / Mmax). `fading` scales the magnitude's term
// once the ground is still. `neighbours` is the weighted mean fear that the
// neighbours express (a1 * AVE).
float FearOutdoors(float progress, float shaking, float fading,
                   float neighbours, float exponent);

// The target level of hope outside the danger (the emergency paper's equation
// 9). `progress` is the share of the way to the refuge (d / D), `neighbours` is
// the weighted mean hope that the neighbours express (a2 * AVE), and `exponent`
// is omega and theta.
float HopeOutdoors(float progress, float neighbours, float exponent);

// The speed of escape as a share of the top speed (the emergency paper's
// equation 10).
float ShareOfTopSpeed(float energy, float fear);

// The change of velocity, in m/s, that draws a character towards its leader
// (the emergency paper's equation 6, without the mass). `own_expression` is the
// character's own expressed fear.
Vec2 LeaderPull(Vec2 offset_to_leader, float own_expression);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_ESCAPE_EQUATIONS_H_
