#include "client/load/load.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace milieu::load {
namespace {

using ::testing::DoubleEq;
using ::testing::ElementsAre;

TimePoint At(int milliseconds) {
  return TimePoint() + std::chrono::milliseconds(milliseconds);
}

TEST(LoadReportTest, CountsWhatAStalledSubscriberMissed) {
  const MeasurementWindow window{
      .tick_rate = 20, .rate = 10, .begin = At(1000), .end = At(2000)};
  const std::vector<FrameArrival> frames = {{At(900), 18, 7},
                                            {At(1000), 20, 10},
                                            {At(1100), 22, 10},
                                            {At(1800), 28, 20},
                                            {At(2100), 30, 7}};
  const std::vector<SentCommand> commands = {
      {At(1020), 21}, {At(1150), 23}, {At(1900), 31}};
  LoadReport report;
  AddSubscriberToReport(window, frames, commands, report);
  EXPECT_EQ(report.frames, 3);
  EXPECT_EQ(report.bytes, 40);
  EXPECT_EQ(report.missed_frames, 2);
  EXPECT_DOUBLE_EQ(report.longest_wait, 0.7);
  EXPECT_THAT(report.pace, testing::Optional(DoubleEq(0.5)));
  EXPECT_THAT(report.command_latencies,
              ElementsAre(DoubleEq(0.08), DoubleEq(0.65), DoubleEq(1.1)));

  // A subscriber that received nothing sets both the pace and the longest wait.
  AddSubscriberToReport(window, {}, {}, report);
  EXPECT_EQ(report.pace, 0);
  EXPECT_DOUBLE_EQ(report.longest_wait, 1);
}

}  // namespace
}  // namespace milieu::load
