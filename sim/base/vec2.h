#ifndef MILIEU_SIM_BASE_VEC2_H_
#define MILIEU_SIM_BASE_VEC2_H_

#include <algorithm>
#include <cmath>
#include <limits>

namespace milieu {

inline constexpr float kInfinity = std::numeric_limits<float>::infinity();

// A point or vector in metres from the floor's centre. Ticks use this and not
// Eigen, whose choice of instructions would decide the rounding.
struct Vec2 {
  float x = 0;
  float y = 0;

  bool operator==(const Vec2&) const = default;
  void Serialize(auto& archive) { archive(x, y); }
};

inline Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
inline Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
inline Vec2 operator-(Vec2 a) { return {-a.x, -a.y}; }
inline Vec2 operator*(Vec2 a, float k) { return {a.x * k, a.y * k}; }
inline Vec2 operator/(Vec2 a, float k) { return {a.x / k, a.y / k}; }
inline Vec2& operator+=(Vec2& a, Vec2 b) { return a = a + b; }
inline Vec2& operator-=(Vec2& a, Vec2 b) { return a = a - b; }

inline float Square(float x) { return x * x; }
inline float Dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
// Positive if `b` points to the left of `a`.
inline float Cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
inline float LengthSquared(Vec2 a) { return Dot(a, a); }
inline float Length(Vec2 a) { return std::sqrt(Dot(a, a)); }
inline float Distance(Vec2 a, Vec2 b) { return Length(a - b); }
// A quarter turn anticlockwise.
inline Vec2 Left(Vec2 a) { return {-a.y, a.x}; }
// `a` turned by the angle of the unit vector `turn`.
inline Vec2 Rotate(Vec2 a, Vec2 turn) { return a * turn.x + Left(a) * turn.y; }

// `a` at length 1, or `default_value` if it has no direction to speak of.
inline Vec2 Unit(Vec2 a, Vec2 default_value = {}) {
  const float length = Length(a);
  return length > 1e-6F ? a / length : default_value;
}

struct Segment {
  Vec2 a;
  Vec2 b;

  Vec2 Nearest(Vec2 p) const {
    const Vec2 along = b - a;
    const float projected = Dot(p - a, along);
    if (projected <= 0) return a;
    const float length_squared = LengthSquared(along);
    if (projected >= length_squared) return b;
    return a + along * (projected / length_squared);
  }

  float DistanceSquared(Vec2 p) const { return LengthSquared(p - Nearest(p)); }

  bool LeftOf(Vec2 p) const { return Cross(b - a, p - a) > 0; }

  // A point exactly on a line counts as on its right, so that a path that
  // touches the line on its way over crosses it once.
  bool Crosses(const Segment& other) const {
    return LeftOf(other.a) != LeftOf(other.b) &&
           other.LeftOf(a) != other.LeftOf(b);
  }
};

// A rectangle along the axes; empty until a point is added.
struct Box {
  Vec2 min{kInfinity, kInfinity};
  Vec2 max{-kInfinity, -kInfinity};

  void Add(Vec2 p) {
    min = {std::min(min.x, p.x), std::min(min.y, p.y)};
    max = {std::max(max.x, p.x), std::max(max.y, p.y)};
  }
  Vec2 size() const { return max - min; }
  Vec2 Nearest(Vec2 p) const {
    return {std::min(std::max(p.x, min.x), max.x),
            std::min(std::max(p.y, min.y), max.y)};
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_VEC2_H_
