#ifndef MILIEU_SIM_BASE_MATHS_H_
#define MILIEU_SIM_BASE_MATHS_H_

// Transcendental functions from additions, multiplications and divisions alone.
// The C library picks its code by processor, and the last bit with it. These
// are the same everywhere, and good to about 1e-12.

#include <numbers>

#include "sim/base/vec2.h"

namespace milieu {

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kRadiansPerDegree = kPi / 180;

// 0 below -700; `x` is at most 700.
double Exp(double x);
// For x > 0.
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
