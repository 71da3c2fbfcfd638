#include "tests/bench/measure.h"

#include <gtest/gtest.h>

namespace milieu {
namespace {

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

}  // namespace
}  // namespace milieu
