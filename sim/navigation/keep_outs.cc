#include "sim/navigation/keep_outs.h"

#include <algorithm>
#include <cmath>

#include "absl/container/inlined_vector.h"
#include "sim/navigation/parameters.h"

namespace milieu {
namespace {

namespace keep_out = keep_out_parameters;

struct Circle {
  Vec2 offset;  // From the walker.
  float radius;
};

// Whether `circle` blocks a walk of `length` metres in `direction`.
bool Blocks(const Circle& circle, Vec2 direction, float length) {
  // A tangent must not count as blocked by its own circle.
  constexpr float kGraze = 0.05F;  // m
  const float radius = std::min(circle.radius, Length(circle.offset)) - kGraze;
  return Segment{{}, direction * length}.DistanceSquared(circle.offset) <
         Square(radius);
}

}  // namespace

void KeepOuts::Clear() {
  centres_.clear();
  radii_.clear();
  for_bystanders_.clear();
  present_.clear();
  largest_radius_ = 0;
}

void KeepOuts::Add(Vec2 centre, float radius, bool for_bystanders) {
  for_bystanders_.push_back(for_bystanders ? 1 : 0);
  centres_.push_back(centre);
  radii_.push_back(std::min(radius, keep_out::kMaxRadius));
  present_.push_back(1);
  largest_radius_ = std::max(largest_radius_, radii_.back());
}

std::optional<Vec2> KeepOuts::FindDetour(Vec2 from, Vec2 heading, Vec2 target,
                                         Vec2 end, float radius, bool bystander,
                                         const Walls& walls) const {
  const Vec2 straight = Unit(target - from);
  const float length = std::min(keep_out::kLookAhead, Distance(from, target));
  absl::InlinedVector<Circle, 12> circles;
  grid_.ForEachNear(
      from, length + largest_radius_ + radius + keep_out::kMargin,
      [&](Slot i, Vec2 centre) {
        if (!bystander && for_bystanders_[i] != 0) return;
        // The circle shrinks to leave the end of the walk outside. It is
        // ignored if that end or the walker is near its centre.
        const float avoided_radius = std::min(
            radii_[i] + radius + keep_out::kMargin, Distance(centre, end));
        if (avoided_radius > keep_out::kMinShrunkShare * radii_[i] &&
            Distance(centre, from) > keep_out::kInsideShare * radii_[i]) {
          circles.push_back({centre - from, avoided_radius});
        }
      });
  const auto blocked = [&](Vec2 direction, float distance) {
    return std::ranges::any_of(circles, [&](const Circle& circle) {
      return Blocks(circle, direction, distance);
    });
  };
  if (!blocked(straight, length)) return std::nullopt;

  std::optional<Vec2> best;
  float best_score = keep_out::kMinScore;
  for (const Circle& circle : circles) {
    const float distance = Length(circle.offset);
    const float sine = std::min(1.0F, circle.radius / distance);
    const float cosine = std::sqrt(1 - sine * sine);
    const float reach =
        std::max(keep_out::kMinDetour,
                 std::min(distance * cosine + keep_out::kOvershoot, length));
    for (const float side : {-1.0F, 1.0F}) {
      const Vec2 tangent =
          Rotate(circle.offset / distance, {cosine, side * sine});
      const float score =
          Dot(tangent, straight) +
          keep_out::kHeadingWeight * (Dot(tangent, heading) - 1);
      if (score > best_score && !blocked(tangent, reach) &&
          walls.CanWalk(from, from + tangent * reach,
                        radius - Walls::kTolerance)) {
        best_score = score;
        best = from + tangent * reach;
      }
    }
  }
  return best;
}

}  // namespace milieu
