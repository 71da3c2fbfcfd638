#ifndef MILIEU_SIM_BASE_MATHS_H_
#define MILIEU_SIM_BASE_MATHS_H_

// Transcendental functions built from addition, multiplication and division.
// The C library chooses its code by processor, so the last bit of its results
// varies. These functions give the same bits everywhere. Except for the Rough
// ones, they are accurate to about 1e-12.

#include <algorithm>
#include <numbers>

#include "sim/base/vec2.h"

namespace milieu {

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kRadiansPerDegree = kPi / 180;

// e^x for x <= 700. Returns 0 for x < -700.
double Exp(double x);
// A fast approximation of e^x for x <= 0. The relative error is under 1e-4 for
// x >= -12. Arguments below -40 are treated as -40.
inline float RoughExp(float x) {
  const float y = std::max(x, -40.0F) / 64;
  const float root =
      1 + y +
      y * y * (0.5F + y * (1.0F / 6 + y * (1.0F / 24 + y * (1.0F / 120))));
  return Square(Square(Square(Square(Square(Square(root))))));
}
// A fast approximation of sin(share * pi/2) for `share` in 0..1. The error is
// under 1e-6, and the result is exact at 0 and 1.
inline float RoughQuarterSine(float share) {
  if (share >= 1) return 1;
  const float x = share * static_cast<float>(kPi / 2);
  const float t = x * x;
  return std::min(1.0F,
                  x * ((1 - t * (1.0F / 6)) +
                       t * t *
                           ((1.0F / 120 - t * (1.0F / 5040)) +
                            t * t * (1.0F / 362880 - t * (1.0F / 39916800)))));
}
// The natural logarithm, for x > 0.
double Log(double x);
// base^exponent for base >= 0. Pow(0, 0) is 1, and any other power of 0 is 0.
double Pow(double base, double exponent);
// The sine and cosine of `x` radians, for |x| up to about a million.
double Sin(double x);
double Cos(double x);
// The angle of the vector (x, y) in radians, in -pi..pi. Atan2(0, 0) is 0.
double Atan2(double y, double x);

// The unit vector for a heading in degrees anticlockwise from +x.
Vec2 FromDegrees(double degrees);
// The heading of `direction` in degrees anticlockwise from +x, in -180..180.
float ToDegrees(Vec2 direction);

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_MATHS_H_
