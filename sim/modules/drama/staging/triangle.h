#ifndef MILIEU_SIM_MODULES_DRAMA_STAGING_TRIANGLE_H_
#define MILIEU_SIM_MODULES_DRAMA_STAGING_TRIANGLE_H_

// Triangular steering (Brom and others 2012, section 4): where a character X is
// to stand, given the positions of two others, A and B.

#include <cstdint>
#include <vector>

#include "sim/base/vec2.h"

namespace milieu {

// A range of values that includes both ends.
struct Interval {
  float min = 0;
  float max = 0;
};

// The three conditions on where a character X stands relative to characters A
// and B.
struct Triangle {
  Interval to_a;           // Metres from X to A.
  Interval to_b;           // Metres from X to B.
  Interval angle{0, 180};  // The angle AXB, in degrees.
};

// The points that meet all three conditions of a Triangle. The paper calls this
// the region R. Its border points are those at which two of its bounding curves
// cross.
class TriangleRegion {
 public:
  // The rule that gave a target. The first three are the paper's steps.
  enum class Rule : uint8_t {
    kCentroid,    // The centroid of all border points.
    kNearerHalf,  // The centroid of the border points on X's side of AB.
    kNearestBorderPoint,
    kNearestPoint,  // The region has no border points.
    kEmpty,         // The region is empty, so only the small forces act.
  };

  // The point that attracts X, and the rule that gave it.
  struct Aim {
    Rule rule;
    Vec2 target;
  };

  // `a` and `b` are the positions of A and B, which may coincide.
  TriangleRegion(const Triangle& triangle, Vec2 a, Vec2 b);

  // Whether `p` is in the region. Each distance may be off by `slack` metres,
  // and the angle by an arc of that length at the nearer of A and B.
  bool Contains(Vec2 p, float slack = 1e-4F) const;
  // Chooses the target for a character at `x`. The target of an empty region is
  // `x`.
  Aim AimFrom(Vec2 x) const;
  // Where a character at `x` comes to rest: the point at which the attraction
  // to the target balances the small forces to and from A and B.
  Vec2 RestFrom(Vec2 x) const;

 private:
  // A point in the local frame, which has A at the origin and B at (length_,
  // 0).
  struct Point {
    double x = 0;
    double y = 0;
  };
  // A circle round (x, y) in the local frame. A radius of kLine stands for the
  // line through A and B.
  struct Curve {
    double x;
    double y;
    double radius;
  };

  // These two convert between the floor's coordinates and the local frame.
  Point ToFrame(Vec2 p) const;
  Vec2 FromFrame(Point p) const;
  // The same as Contains(), for a point in the local frame.
  bool ContainsLocal(Point p, double slack) const;
  // Adds the curves on which the angle AXB is `degrees`.
  void AddAngleBound(float degrees);
  // Adds the crossings of two curves that lie in the region to the border
  // points. `first` must be a circle round A or B.
  void AddBorderPoints(const Curve& first, const Curve& second);
  // The region's nearest point to `x`, for a region without border points.
  Aim NearestWithoutBorder(Point x) const;
  // The sum of two forces that pull `p` towards the middle of its distance
  // range from A and from B. Each has a strength of at most 1.
  Vec2 SmallForces(Vec2 p) const;

  Triangle triangle_;
  Vec2 a_;
  Vec2 b_;
  double length_;  // Metres from A to B, or 0 if they nearly coincide.
  Point along_;  // The unit direction from A to B, in the floor's coordinates.
  std::vector<Curve> curves_;  // The four distance bounds, then the angle's.
  std::vector<Point> border_;  // The border points.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_STAGING_TRIANGLE_H_
