#include "client/load/load.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace milieu::load {
namespace {

using ::testing::DoubleEq;
using ::testing::ElementsAre;

Instant At(int milliseconds) {
  return Instant() + std::chrono::milliseconds(milliseconds);
}

TEST(Tally, CountsWhatAStalledSubscriberMissed) {
  const Window window{
      .tick_rate = 20, .rate = 10, .begin = At(1000), .end = At(2000)};
  const std::vector<Arrival> frames = {{At(900), 18, 7},
                                       {At(1000), 20, 10},
                                       {At(1100), 22, 10},
                                       {At(1800), 28, 20},
                                       {At(2100), 30, 7}};
  const std::vector<Sent> commands = {
      {At(1020), 21}, {At(1150), 23}, {At(1900), 31}};
  Report report;
  Tally(window, frames, commands, report);
  EXPECT_EQ(report.frames, 3);
  EXPECT_EQ(report.bytes, 40);
  EXPECT_EQ(report.missed_frames, 2);
  EXPECT_DOUBLE_EQ(report.longest_wait, 0.7);
  EXPECT_THAT(report.pace, testing::Optional(DoubleEq(0.5)));
  EXPECT_THAT(report.delays,
              ElementsAre(DoubleEq(0.08), DoubleEq(0.65), DoubleEq(1.1)));

  // One that got nothing sets the pace and the wait.
  Tally(window, {}, {}, report);
  EXPECT_EQ(report.pace, 0);
  EXPECT_DOUBLE_EQ(report.longest_wait, 1);
}

}  // namespace
}  // namespace milieu::load
