#ifndef MILIEU_SIM_MODULES_DRAMA_STAGING_TRIANGLE_H_
#define MILIEU_SIM_MODULES_DRAMA_STAGING_TRIANGLE_H_

// Triangular steering (Brom and others 2012, section 4): where X is to stand,
// given where A and B are.

#include <cstdint>
#include <vector>

#include "sim/base/vec2.h"

namespace milieu {

struct Span {
  float min = 0;
  float max = 0;
};

struct Triangle {
  Span to_a;           // m
  Span to_b;           // m
  Span angle{0, 180};  // AXB, in degrees
};

// The paper's region R: the points that meet all three conditions.
class TriangleRegion {
 public:
  // Which rule gave a target. The first three are the paper's steps.
  enum class Rule : uint8_t {
    kCentroid,
    kNearerHalf,
    kNearestBorderPoint,
    kNearestPoint,  // The region has no border points.
    kEmpty,         // The small forces are all that is left.
  };

  struct Aim {
    Rule rule;
    Vec2 target;
  };

  TriangleRegion(const Triangle& triangle, Vec2 a, Vec2 b);

  // With `slack` metres on each distance, and as much at the angle's longer
  // arm.
  bool Contains(Vec2 p, float slack = 1e-4F) const;
  // For a character at `x`. The target of an empty region is `x`.
  Aim AimFrom(Vec2 x) const;
  // Where the attraction to the target and the small forces to and from A and B
  // are in balance.
  Vec2 RestFrom(Vec2 x) const;

 private:
  struct Point {
    double x = 0;
    double y = 0;
  };
  // Centred on (x, y). A radius of kLine stands for the line through A and B.
  struct Curve {
    double x;
    double y;
    double radius;
  };

  Point ToFrame(Vec2 p) const;
  Vec2 FromFrame(Point p) const;
  bool Holds(Point p, double slack) const;
  void AddAngleBound(float degrees);
  void Intersect(const Curve& first, const Curve& second);
  Aim NearestWithoutBorder(Point x) const;
  Vec2 SmallForces(Vec2 p) const;

  // The frame has A at the origin and B at (length_, 0).
  Triangle triangle_;
  Vec2 a_;
  Vec2 b_;
  double length_;
  Point along_;
  std::vector<Curve> curves_;
  std::vector<Point> border_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_STAGING_TRIANGLE_H_
