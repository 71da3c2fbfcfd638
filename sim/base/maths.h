#ifndef MILIEU_SIM_BASE_MATHS_H_
#define MILIEU_SIM_BASE_MATHS_H_

// Transcendental functions from additions, multiplications and divisions alone.
// The C library picks its code by processor, and the last bit with it. These
// are the same everywhere, and good to about 1e-12.

#include <algorithm>
#include <numbers>

#include "sim/base/vec2.h"

namespace milieu {

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kRadiansPerDegree = kPi / 180;

// 0 below -700; `x` is at most 700.
double Exp(double x);
// For x > 0.
// For x <= 0, to a part in 10,000 from -12 up, in a fraction of the time.
inline float RoughExp(float x) {
  const float y = std::max(x, -40.0F) / 64;
  const float root =
      1 + y +
      y * y * (0.5F + y * (1.0F / 6 + y * (1.0F / 24 + y * (1.0F / 120))));
  return Square(Square(Square(Square(Square(Square(root))))));
}
// sin(share * pi/2) for `share` in 0..1, to 1e-6, and exact at both ends.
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
double Log(double x);
// For base >= 0; 0 to any power but 0 is 0.
double Pow(double base, double exponent);
// In radians, up to about a million.
double Sin(double x);
double Cos(double x);
// In -pi..pi; 0 at the origin.
double Atan2(double y, double x);

// Headings are degrees anticlockwise from +x.
Vec2 FromDegrees(double degrees);
float ToDegrees(Vec2 direction);

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_MATHS_H_
