#include "sim/navigation/keep_outs.h"

#include <algorithm>
#include <cmath>

#include "absl/container/inlined_vector.h"

namespace milieu {
namespace {

constexpr float kLookAhead = 3.5F;  // m
constexpr float kBerth = 0.25F;     // m, between a walker's body and a circle

struct Circle {
  Vec2 offset;  // From the walker.
  float radius;
};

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
  largest_ = 0;
}

void KeepOuts::Add(Vec2 centre, float radius, bool for_bystanders) {
  for_bystanders_.push_back(for_bystanders ? 1 : 0);
  centres_.push_back(centre);
  radii_.push_back(std::min(radius, kLargestRadius));
  present_.push_back(1);
  largest_ = std::max(largest_, radii_.back());
}

std::optional<Vec2> KeepOuts::Detour(Vec2 from, Vec2 heading, Vec2 target,
                                     Vec2 end, float radius, bool bystander,
                                     const Walls& walls) const {
  const Vec2 straight = Unit(target - from);
  const float length = std::min(kLookAhead, Distance(from, target));
  absl::InlinedVector<Circle, 12> circles;
  grid_.ForEachNear(
      from, length + largest_ + radius + kBerth, [&](Slot i, Vec2 centre) {
        if (!bystander && for_bystanders_[i] != 0) return;
        // The circle shrinks to leave the end of the walk outside, down to its
        // core.
        const float wide =
            std::min(radii_[i] + radius + kBerth, Distance(centre, end));
        if (wide > 0.5F * radii_[i] &&
            Distance(centre, from) > 0.6F * radii_[i]) {
          circles.push_back({centre - from, wide});
        }
      });
  const auto blocked = [&](Vec2 direction, float distance) {
    return std::ranges::any_of(circles, [&](const Circle& circle) {
      return Blocks(circle, direction, distance);
    });
  };
  if (!blocked(straight, length)) return std::nullopt;

  std::optional<Vec2> best;
  float highest = -0.3F;
  for (const Circle& circle : circles) {
    const float distance = Length(circle.offset);
    const float sine = std::min(1.0F, circle.radius / distance);
    const float cosine = std::sqrt(1 - sine * sine);
    const float reach =
        std::max(1.0F, std::min(distance * cosine + 0.3F, length));
    for (const float side : {-1.0F, 1.0F}) {
      const Vec2 tangent =
          Rotate(circle.offset / distance, {cosine, side * sine});
      const float score =
          Dot(tangent, straight) + 0.3F * (Dot(tangent, heading) - 1);
      if (score > highest && !blocked(tangent, reach) &&
          walls.CanWalk(from, from + tangent * reach,
                        radius - Walls::kTolerance)) {
        highest = score;
        best = from + tangent * reach;
      }
    }
  }
  return best;
}

}  // namespace milieu
