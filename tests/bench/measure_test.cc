#include "tests/bench/measure.h"

#include <gtest/gtest.h>

namespace milieu {
namespace {

// Two bodies that slide through each other, 0.3 m apart sideways.
class Ghosts : public WalkEngine {
 public:
  void Step() override { ++x_; }
  std::vector<Eigen::Vector2d> Observe() override {
    return {{x_, 0}, {4 - x_, 0.3}};
  }

 private:
  double x_ = 0;
};

TEST(WorstOverlapTest, IsZeroWhenNobodyTouches) {
  EXPECT_EQ(WorstOverlap({{0, 0}, {0, 0.5}, {0.5, 0}}, 0.2), 0);
}

TEST(WorstOverlapTest, FindsThePairWithOthersBetweenThemInX) {
  EXPECT_NEAR(WorstOverlap({{0.3, 0}, {0.1, 9}, {0.2, 9.35}, {0, 0}}, 0.2), 0.1,
              1e-12);
}

TEST(WorstOverlapTest, FindsAPairInEveryDirection) {
  for (const double x : {-0.1, 0.1}) {
    for (const double y : {-0.1, 0.1}) {
      EXPECT_NEAR(WorstOverlap({{x, y}, {-x, -y}}, 0.2), 0.117157, 1e-6);
    }
  }
}

TEST(MeasureTest, SeesAnOverlapThatIsOverByTheEnd) {
  const Walk walk{.radius = 0.2,
                  .ticks = 4,
                  .walkers = {{{0, 0}, {9, 0}}, {{4, 0.3}, {1, 0.3}}}};
  const auto measured = Measure(
      walk, 2, []() -> StartedEngine { return std::make_unique<Ghosts>(); });
  ASSERT_TRUE(measured.ok());
  EXPECT_NEAR(measured->overlap, 0.1, 1e-12);
  // One gains 4 m; the other overshoots and gains 2 m.
  EXPECT_NEAR(measured->progress, 3, 1e-12);
}

}  // namespace
}  // namespace milieu
