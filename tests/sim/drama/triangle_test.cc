#include "sim/modules/drama/staging/triangle.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "sim/base/random.h"
#include "tests/sim/support/scene.h"

namespace milieu {
namespace {

using Rule = TriangleRegion::Rule;

// Metres. So near to A or B there is no angle.
constexpr double kNoDirection = 1e-3;

struct Case {
  Triangle triangle;
  Vec2 a;
  Vec2 b;
  Vec2 x;

  // By the definition alone. A negative `slack` asks for a margin.
  bool Meets(double px, double py, double slack) const {
    const double to_a = std::hypot(a.x - px, a.y - py);
    const double to_b = std::hypot(b.x - px, b.y - py);
    const auto within = [](double value, Interval span, double by) {
      return value >= span.min - by && value <= span.max + by;
    };
    if (!within(to_a, triangle.to_a, slack) ||
        !within(to_b, triangle.to_b, slack) ||
        std::min(to_a, to_b) < kNoDirection - slack)
      return false;
    const double angle = std::abs(std::remainder(
        std::atan2(a.y - py, a.x - px) - std::atan2(b.y - py, b.x - px),
        2 * std::numbers::pi));
    return within(angle * 180 / std::numbers::pi, triangle.angle,
                  std::max(0.0, slack) * 60 / std::min(to_a, to_b));
  }
};

// One in three of the values is a degenerate one.
Case RandomCase(Random& random) {
  const auto span = [&](float most) {
    const auto end = [&] {
      return random.Chance(0.15F) ? std::round(random.Uniform(0, 2)) * most / 2
                                  : random.Uniform(0, most);
    };
    const float first = end();
    const float second = random.Chance(0.05F) ? first : end();
    return Interval{random.Chance(0.2F) ? 0 : std::min(first, second),
                    std::max(first, second)};
  };
  Case one{{span(4), span(4), span(180)},
           {random.Uniform(-50, 50), random.Uniform(-50, 50)},
           {},
           {}};
  if (random.Chance(0.2F)) one.triangle.angle.max = 180;
  one.b = random.Chance(0.08F)
              ? one.a
              : one.a + random.Direction() * random.Uniform(0.05F, 4);
  one.x = random.Chance(0.05F)
              ? one.a
              : one.a + random.Direction() * random.Uniform(0, 6);
  return one;
}

// The distance from X to the nearest point of a lattice that meets the
// conditions.
double NearestSample(const Case& one) {
  constexpr int kHalf = 45;
  const double step = one.triangle.to_a.max / kHalf;
  double nearest = kInfinity;
  for (int i = -kHalf; i <= kHalf; ++i) {
    for (int k = -kHalf; k <= kHalf; ++k) {
      const double x = one.a.x + i * step;
      const double y = one.a.y + k * step;
      if (one.Meets(x, y, -1e-4))
        nearest = std::min(nearest, std::hypot(x - one.x.x, y - one.x.y));
    }
  }
  return nearest;
}

TEST(Triangle, AgreesWithSamplingThePlane) {
  Random random(1, 0, 0, Purpose::kSpot);
  std::map<Rule, int> rules;
  for (int i = 0; i < Tier(4000, 60'000); ++i) {
    const Case one = RandomCase(random);
    const auto [rule, target] =
        TriangleRegion(one.triangle, one.a, one.b).AimFrom(one.x);
    const double nearest = NearestSample(one);
    ++rules[rule];
    if (rule == Rule::kEmpty) {
      ASSERT_EQ(nearest, kInfinity) << "case " << i;
      continue;
    }
    ASSERT_TRUE(one.Meets(target.x, target.y, 1e-4)) << "case " << i;
    if (rule == Rule::kNearestPoint) {
      ASSERT_LE(Distance(target, one.x), nearest + 0.01) << "case " << i;
    }
    if (rule == Rule::kNearerHalf) {
      const Vec2 along = one.b - one.a;
      ASSERT_GE(Cross(along, target - one.a) * Cross(along, one.x - one.a),
                -1e-3)
          << "case " << i;
    }
  }
  for (const Rule rule :
       {Rule::kCentroid, Rule::kNearerHalf, Rule::kNearestBorderPoint,
        Rule::kNearestPoint, Rule::kEmpty})
    EXPECT_GE(rules[rule], 40) << static_cast<int>(rule);
}

void ExpectAim(const Triangle& triangle, Vec2 x, Rule rule, Vec2 target) {
  const TriangleRegion::Aim aim =
      TriangleRegion(triangle, {0, 0}, {2, 0}).AimFrom(x);
  EXPECT_EQ(aim.rule, rule);
  EXPECT_NEAR(Distance(aim.target, target), 0, 1e-3)
      << aim.target.x << " " << aim.target.y;
}

TEST(Triangle, TakesThePapersThreeStepsInTurn) {
  // A lens, with corners above, below and on AB.
  ExpectAim({{0, 1.5F}, {0, 1.5F}}, {5, 5}, Rule::kCentroid, {1, 0});
  // Two patches. The lower has corners (1, -1.732), (1, -2.828), (-0.25,
  // -1.984) and (2.25, -1.984).
  ExpectAim({{2, 3}, {2, 3}}, {0, -1}, Rule::kNearerHalf, {1, -2.132F});
  // Two thin arcs, each with its centroid outside it.
  ExpectAim({{3, 3.01F}, {2, 4.5F}}, {9, 2}, Rule::kNearestBorderPoint,
            {2.265F, 1.9824F});
}

TEST(Triangle, SmallForcesAloneLeadBetweenTwoWhoAreTooFarApart) {
  const TriangleRegion region({{0.8F, 1}, {0.8F, 1}}, {0, 0}, {3, 0});
  EXPECT_EQ(region.AimFrom({1, 4}).rule, Rule::kEmpty);
  EXPECT_LT(Distance(region.RestFrom({1, 4}), {1.5F, 0}), 0.05);
}

}  // namespace
}  // namespace milieu
