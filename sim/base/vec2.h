#ifndef MILIEU_SIM_BASE_VEC2_H_
#define MILIEU_SIM_BASE_VEC2_H_

#include <algorithm>
#include <cmath>
#include <limits>

namespace milieu {

inline constexpr float kInfinity = std::numeric_limits<float>::infinity();

// A 2D point or vector. Positions are in metres from the floor's centre. Ticks
// use this type and not Eigen's, whose rounding depends on the instructions
// that Eigen chooses.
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
// Returns `a` rotated by 90 degrees anticlockwise.
inline Vec2 Left(Vec2 a) { return {-a.y, a.x}; }
// Returns `a` rotated by the angle of the unit vector `turn`.
inline Vec2 Rotate(Vec2 a, Vec2 turn) { return a * turn.x + Left(a) * turn.y; }

// Returns `a` scaled to length 1, or `default_value` if `a` is almost zero.
inline Vec2 Unit(Vec2 a, Vec2 default_value = {}) {
  const float length = Length(a);
  return length > 1e-6F ? a / length : default_value;
}

// The line segment from `a` to `b`.
struct Segment {
  Vec2 a;
  Vec2 b;

  // The point of the segment that is nearest to `p`.
  Vec2 Nearest(Vec2 p) const {
    const Vec2 along = b - a;
    const float projected = Dot(p - a, along);
    if (projected <= 0) return a;
    const float length_squared = LengthSquared(along);
    if (projected >= length_squared) return b;
    return a + along * (projected / length_squared);
  }

  float DistanceSquared(Vec2 p) const { return LengthSquared(p - Nearest(p)); }

  // Whether `p` is strictly to the left of the line from `a` through `b`.
  bool LeftOf(Vec2 p) const { return Cross(b - a, p - a) > 0; }

  // Whether the two segments intersect. A point exactly on a line counts as
  // being on its right, so a path that has a vertex on the line crosses it only
  // once.
  bool Crosses(const Segment& other) const {
    return LeftOf(other.a) != LeftOf(other.b) &&
           other.LeftOf(a) != other.LeftOf(b);
  }
};

// An axis-aligned bounding box. It is empty until a point is added.
struct Box {
  Vec2 min{kInfinity, kInfinity};
  Vec2 max{-kInfinity, -kInfinity};

  // Grows the box to contain `p`.
  void Add(Vec2 p) {
    min = {std::min(min.x, p.x), std::min(min.y, p.y)};
    max = {std::max(max.x, p.x), std::max(max.y, p.y)};
  }
  Vec2 size() const { return max - min; }
  // The point in the box that is nearest to `p`.
  Vec2 Nearest(Vec2 p) const {
    return {std::min(std::max(p.x, min.x), max.x),
            std::min(std::max(p.y, min.y), max.y)};
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_VEC2_H_
