#include "sim/modules/escape/equations.h"

#include <algorithm>

#include "sim/base/maths.h"
#include "sim/modules/escape/parameters.h"

namespace milieu {
namespace {

namespace params = escape_parameters;

// Returns sin(pi/2 * share) to the power `exponent`. The paper's cosines are
// computed as this function of 1 - share.
float QuarterSine(float share, float exponent) {
  const float sine = RoughQuarterSine(std::clamp(share, 0.0F, 1.0F));
  return exponent == 1 ? sine : static_cast<float>(Pow(sine, exponent));
}

}  // namespace

float FearOutdoors(float progress, float shaking, float fading,
                   float neighbours, float exponent) {
  const float fear = QuarterSine(std::max(1 - progress, neighbours), exponent);
  return shaking > 0 && fading > fear
             ? std::max(fear, fading * QuarterSine(shaking, exponent))
             : fear;
}

float HopeOutdoors(float progress, float neighbours, float exponent) {
  return QuarterSine(std::max(progress, neighbours), exponent);
}

float ShareOfTopSpeed(float energy, float fear) {
  return QuarterSine(energy, 1) * fear;
}

Vec2 LeaderPull(Vec2 offset_to_leader, float own_expression) {
  const float distance = Length(offset_to_leader);
  const float force =
      params::kLeaderForce * own_expression * RoughExp(-distance);
  return Unit(offset_to_leader) * (std::min(force, params::kMaxLeaderForce) /
                                   params::kBodyMass * params::kRelaxationTime);
}

}  // namespace milieu
