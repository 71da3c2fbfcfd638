#include "tests/bench/race.h"

#include <gtest/gtest.h>

#include <string>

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

// Writes its letter for every tick.
class Scribe : public Runner {
 public:
  Scribe(char letter, int ticks, std::string& log)
      : letter_(letter), ticks_(ticks), log_(log) {}

  size_t people() const override { return 1; }
  int ticks() const override { return ticks_; }
  void Tick(Measurement& /*run*/) override { log_ += letter_; }

 private:
  char letter_;
  int ticks_;
  std::string& log_;
};

TEST(RaceTest, SeesAnOverlapThatIsOverByTheEnd) {
  const Walk walk{.radius = 0.2,
                  .ticks = 4,
                  .walkers = {{{0, 0}, {9, 0}}, {{4, 0.3}, {1, 0.3}}}};
  const auto results = Race(
      {Walking(walk, [](const Walk&) { return std::make_unique<Ghosts>(); })},
      2);
  ASSERT_TRUE(results.ok());
  const Measurement measured = Medians(results->front());
  EXPECT_NEAR(measured.overlap, 0.1, 1e-12);
  // One gains 4 m; the other overshoots and gains 2 m.
  EXPECT_NEAR(measured.progress, 3, 1e-12);
}

TEST(RaceTest, RunsOfAnyLengthsSpanTheSameTime) {
  std::string log;
  ASSERT_TRUE(Race({[&] { return std::make_unique<Scribe>('a', 20, log); },
                    [&] { return std::make_unique<Scribe>('b', 5, log); }},
                   1)
                  .ok());
  EXPECT_EQ(log, "aaaabaaaabaaaabaaaabaaaab");
}

TEST(RaceTest, ARatioComparesRunsOfTheSameRound) {
  // The ratio of the medians would be 30 / 4.
  EXPECT_EQ(MedianRatio({{.cpu_ns = 10}, {.cpu_ns = 30}, {.cpu_ns = 40}},
                        {{.cpu_ns = 1}, {.cpu_ns = 5}, {.cpu_ns = 4}},
                        &Measurement::cpu_ns),
            10);
}

}  // namespace
}  // namespace milieu
