#include "sim/modules/drama/staging/triangle.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "sim/base/maths.h"
#include "sim/modules/drama/parameters.h"

namespace milieu {
namespace {

// The radius that marks a Curve as the line through A and B.
constexpr double kLine = -1;
// Points within this many metres of each other count as the same point, with no
// direction between them.
constexpr double kSamePointDistance = 1e-3;
// The tolerance for rounding errors, in metres.
constexpr double kRounding = 1e-6;

// Replaces the C library's hypot(), whose rounding differs between processors.
double Norm(double x, double y) { return std::sqrt(x * x + y * y); }

bool Within(double value, Interval interval, double slack) {
  return value >= interval.min - slack && value <= interval.max + slack;
}

}  // namespace

TriangleRegion::TriangleRegion(const Triangle& triangle, Vec2 a, Vec2 b)
    : triangle_(triangle),
      a_(a),
      b_(b),
      length_(Norm(double{b.x} - a.x, double{b.y} - a.y)),
      along_{1, 0} {
  if (length_ < kSamePointDistance) {
    length_ = 0;
  } else {
    along_ = {(double{b.x} - a.x) / length_, (double{b.y} - a.y) / length_};
  }
  curves_ = {{0, 0, triangle.to_a.min},
             {0, 0, triangle.to_a.max},
             {length_, 0, triangle.to_b.min},
             {length_, 0, triangle.to_b.max}};
  if (length_ == 0) return;
  AddAngleBound(triangle.angle.min);
  AddAngleBound(triangle.angle.max);
  // Pairs of angle curves are skipped. They meet only at A and B, where the
  // angle is undefined.
  for (size_t i = 0; i < 4; ++i) {
    for (size_t j = i + 1; j < curves_.size(); ++j)
      AddBorderPoints(curves_[i], curves_[j]);
  }
}

// By the inscribed angle theorem, the curves are two circles through A and B.
// At 0 and 180 degrees they become the line AB.
void TriangleRegion::AddAngleBound(float degrees) {
  const double sine = Sin(degrees * kRadiansPerDegree);
  if (sine < 1e-5) {
    if (curves_.back().radius != kLine) curves_.push_back({0, 0, kLine});
    return;
  }
  const double radius = length_ / (2 * sine);
  const double height = radius * Cos(degrees * kRadiansPerDegree);
  curves_.push_back({length_ / 2, height, radius});
  curves_.push_back({length_ / 2, -height, radius});
}

void TriangleRegion::AddBorderPoints(const Curve& first, const Curve& second) {
  Point foot{first.x, 0};
  Point chord{1, 0};
  double half_squared = first.radius * first.radius;
  if (second.radius != kLine) {
    const double apart = Norm(second.x - first.x, second.y);
    if (apart < kRounding) return;
    const Point axis{(second.x - first.x) / apart, second.y / apart};
    const double ahead =
        (half_squared + (apart - second.radius) * (apart + second.radius)) /
        (2 * apart);
    foot = {first.x + axis.x * ahead, axis.y * ahead};
    chord = {-axis.y, axis.x};
    half_squared -= ahead * ahead;
  }
  if (half_squared < -kRounding) return;
  const double half = std::sqrt(std::max(0.0, half_squared));
  for (const double side : {half, -half}) {
    const Point p{foot.x + chord.x * side, foot.y + chord.y * side};
    if (ContainsLocal(p, kRounding)) border_.push_back(p);
  }
}

TriangleRegion::Point TriangleRegion::ToFrame(Vec2 p) const {
  const double x = double{p.x} - a_.x;
  const double y = double{p.y} - a_.y;
  return {x * along_.x + y * along_.y, y * along_.x - x * along_.y};
}

Vec2 TriangleRegion::FromFrame(Point p) const {
  return {static_cast<float>(a_.x + p.x * along_.x - p.y * along_.y),
          static_cast<float>(a_.y + p.x * along_.y + p.y * along_.x)};
}

bool TriangleRegion::ContainsLocal(Point p, double slack) const {
  const double to_a = Norm(p.x, p.y);
  const double to_b = Norm(p.x - length_, p.y);
  if (std::min(to_a, to_b) < kSamePointDistance ||
      !Within(to_a, triangle_.to_a, slack) ||
      !Within(to_b, triangle_.to_b, slack))
    return false;
  const double angle =
      Atan2(std::abs(length_ * p.y), p.x * (p.x - length_) + p.y * p.y);
  return Within(angle / kRadiansPerDegree, triangle_.angle,
                slack / std::min(to_a, to_b) / kRadiansPerDegree);
}

bool TriangleRegion::Contains(Vec2 p, float slack) const {
  return ContainsLocal(ToFrame(p), slack);
}

TriangleRegion::Aim TriangleRegion::AimFrom(Vec2 x) const {
  const Point from = ToFrame(x);
  if (border_.empty()) return NearestWithoutBorder(from);
  // The centroid of the border points on one side of AB (`side` is 1 or -1), or
  // of all of them (`side` is 0).
  const auto centroid = [&](double side) {
    Point sum;
    double count = 0;
    for (const Point p : border_) {
      if (p.y * side < -kRounding) continue;
      sum = {sum.x + p.x, sum.y + p.y};
      count += 1;
    }
    return Point{sum.x / count, sum.y / count};
  };
  if (ContainsLocal(centroid(0), kRounding))
    return {Rule::kCentroid, FromFrame(centroid(0))};
  // The halves mirror each other, so the one on X's side is the nearer.
  if (const Point half = centroid(from.y < 0 ? -1 : 1);
      ContainsLocal(half, kRounding))
    return {Rule::kNearerHalf, FromFrame(half)};
  const Point nearest = std::ranges::min(
      border_, {}, [&](Point p) { return Norm(p.x - from.x, p.y - from.y); });
  return {Rule::kNearestBorderPoint, FromFrame(nearest)};
}

// A region without border points is bounded by whole curves. Its nearest point
// is X itself, the projection of X onto a curve, or a point just far enough
// from A or B for the angle to be defined.
TriangleRegion::Aim TriangleRegion::NearestWithoutBorder(Point x) const {
  constexpr double kNudge = 4 * kSamePointDistance;
  std::optional<Point> best;
  const auto consider = [&](Point p) {
    if (ContainsLocal(p, kRounding) &&
        (!best ||
         Norm(p.x - x.x, p.y - x.y) < Norm(best->x - x.x, best->y - x.y)))
      best = p;
  };
  consider(x);
  for (const Curve& curve : curves_) {
    for (const Point near :
         {x, Point{kNudge, 0}, Point{-kNudge, 0}, Point{0, kNudge},
          Point{0, -kNudge}, Point{length_ + kNudge, 0},
          Point{length_ - kNudge, 0}, Point{length_, kNudge},
          Point{length_, -kNudge}}) {
      const double distance = Norm(near.x - curve.x, near.y - curve.y);
      if (curve.radius == kLine) {
        consider({near.x, 0});
      } else if (distance > kRounding) {
        const double scale = std::max(curve.radius, kNudge) / distance;
        consider({curve.x + (near.x - curve.x) * scale,
                  curve.y + (near.y - curve.y) * scale});
      }
    }
  }
  return {best ? Rule::kNearestPoint : Rule::kEmpty,
          FromFrame(best.value_or(x))};
}

Vec2 TriangleRegion::SmallForces(Vec2 p) const {
  const auto force = [&](Vec2 other, Interval interval,
                         Vec2 default_direction) {
    const float excess = Distance(p, other) - (interval.min + interval.max) / 2;
    return Unit(other - p, default_direction) * std::clamp(excess, -1.0F, 1.0F);
  };
  return force(a_, triangle_.to_a, {1, 0}) + force(b_, triangle_.to_b, {0, 1});
}

Vec2 TriangleRegion::RestFrom(Vec2 x) const {
  const Aim aim = AimFrom(x);
  if (aim.rule != Rule::kEmpty)
    return aim.target +
           SmallForces(aim.target) * drama_parameters::kSmallForceStrength;
  for (int i = 0; i < drama_parameters::kSmallForceSteps; ++i)
    x += SmallForces(x) * drama_parameters::kSmallForceStepSize;
  return x;
}

}  // namespace milieu
