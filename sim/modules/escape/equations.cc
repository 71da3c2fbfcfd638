#include "sim/modules/escape/equations.h"

#include <algorithm>

#include "sim/base/maths.h"

namespace milieu {
namespace {

// sin(pi/2 * share), to the power `exponent`. The cosines are these too, of 1 -
// share.
float QuarterSine(float share, float exponent) {
  const float sine = RoughQuarterSine(std::clamp(share, 0.0F, 1.0F));
  return exponent == 1 ? sine : static_cast<float>(Pow(sine, exponent));
}

}  // namespace

float FearOutdoors(float progress, float shaking, float fading, float company,
                   float exponent) {
  const float fear = QuarterSine(std::max(1 - progress, company), exponent);
  return shaking > 0 && fading > fear
             ? std::max(fear, fading * QuarterSine(shaking, exponent))
             : fear;
}

float HopeOutdoors(float progress, float company, float exponent) {
  return QuarterSine(std::max(progress, company), exponent);
}

float ShareOfTopSpeed(float energy, float fear) {
  return QuarterSine(energy, 1) * fear;
}

Vec2 LeaderPull(Vec2 offset_to_leader, float own_expression) {
  constexpr float kLambda = 5000;  // N
  constexpr float kMaxForce =
      130;  // N, so that it bends a path and never throws a body
  constexpr float kMass = 65;          // kg
  constexpr float kRelaxation = 0.5F;  // s
  const float distance = Length(offset_to_leader);
  const float force = kLambda * own_expression * RoughExp(-distance);
  return Unit(offset_to_leader) *
         (std::min(force, kMaxForce) / kMass * kRelaxation);
}

}  // namespace milieu
