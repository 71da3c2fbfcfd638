#include "sim/base/maths.h"

#include <array>
#include <cmath>
#include <numbers>

namespace milieu {
namespace {

// 1 + t/3 + t^2/5 + ..., the series of atan and atanh, for |t| < 0.18.
double OddSeries(double t) {
  static constexpr auto kCoefficients = [] {
    std::array<double, 15> coefficients{};
    for (int k = 0; k < 15; ++k) coefficients[14 - k] = 1.0 / (2 * k + 1);
    return coefficients;
  }();
  double sum = 0;
  for (const double coefficient : kCoefficients) sum = sum * t + coefficient;
  return sum;
}

// The sum of t^k / (first + stride * k)! over the terms up to 1/17!.
double FactorialSeries(double t, int first, int stride) {
  static constexpr auto kInverseFactorials = [] {
    std::array<double, 18> inverses{1};
    for (int k = 1; k < 18; ++k) inverses[k] = inverses[k - 1] / k;
    return inverses;
  }();
  double sum = 0;
  for (int k = first + (17 - first) / stride * stride; k >= 0; k -= stride) {
    sum = sum * t + kInverseFactorials[k];
  }
  return sum;
}

// sin(x + quarters * pi/2).
double ShiftedSin(double x, int quarters) {
  const double turns = std::floor(x / (kPi / 2) + 0.5);
  const double rest = x - turns * (kPi / 2);
  const int quadrant = (static_cast<int>(turns) + quarters) & 3;
  const double value = quadrant % 2 == 0
                           ? rest * FactorialSeries(-rest * rest, 1, 2)
                           : FactorialSeries(-rest * rest, 0, 2);
  return quadrant < 2 ? value : -value;
}

// The arc tangent, for 0 <= t <= 1.
double Atan(double t) {
  if (t <= std::numbers::sqrt2 - 1) return t * OddSeries(-t * t);
  const double shifted = (t - 1) / (t + 1);
  return kPi / 4 + shifted * OddSeries(-shifted * shifted);
}

}  // namespace

double Exp(double x) {
  if (x < -700) return 0;
  const double doublings = std::floor(x / std::numbers::ln2 + 0.5);
  const double rest = x - doublings * std::numbers::ln2;
  return std::ldexp(FactorialSeries(rest, 0, 1), static_cast<int>(doublings));
}

double Log(double x) {
  int exponent = 0;
  const double mantissa = std::frexp(x, &exponent) * std::numbers::sqrt2;
  const double t = (mantissa - 1) / (mantissa + 1);
  return 2 * t * OddSeries(t * t) + (exponent - 0.5) * std::numbers::ln2;
}

double Pow(double base, double exponent) {
  if (exponent == 0 || base == 1) return 1;
  return base == 0 ? 0 : Exp(exponent * Log(base));
}

double Sin(double x) { return ShiftedSin(x, 0); }

double Cos(double x) { return ShiftedSin(x, 1); }

double Atan2(double y, double x) {
  const double across = std::abs(x);
  const double up = std::abs(y);
  if (across == 0 && up == 0) return 0;
  double angle = up <= across ? Atan(up / across) : kPi / 2 - Atan(across / up);
  if (x < 0) angle = kPi - angle;
  return y < 0 ? -angle : angle;
}

Vec2 FromDegrees(double degrees) {
  const double radians = degrees * kRadiansPerDegree;
  return {static_cast<float>(Cos(radians)), static_cast<float>(Sin(radians))};
}

float ToDegrees(Vec2 direction) {
  return static_cast<float>(Atan2(direction.y, direction.x) /
                            kRadiansPerDegree);
}

}  // namespace milieu
