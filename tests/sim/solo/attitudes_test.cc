#include <fmt/format.h>
#include <gtest/gtest.h>

#include <string>

#include "tests/sim/support/scene.h"

namespace milieu {
namespace {

std::string Pair(const std::string& floor, const std::string& ann,
                 const std::string& bo) {
  return fmt::format(R"yaml(
floor: {{walkable: "POLYGON (({}))"}}
characters: [{{id: ann, position: [{}]}}, {{id: bo, position: [{}]}}])yaml",
                     floor, ann, bo);
}

constexpr const char* kRoomOutline = "0 0, 10 0, 10 10, 0 10, 0 0";

TEST(Attitudes, DislikeMakesRoomWithinFiveSecondsAndLooksAway) {
  const std::string scenarios[] = {
      Pair(kRoomOutline, "5, 5", "5.8, 5"),
      Pair(kRoomOutline, "5, 5", "5, 5"),
      Pair(kRoomOutline, "0.2, 5", "0.7, 5"),        // Against a wall.
      Pair(kRoomOutline, "0.25, 0.25", "0.7, 0.7"),  // Cornered.
      Pair("0 0, 10 0, 10 1, 0 1, 0 0", "5, 0.5",
           "5.6, 0.5"),  // In a corridor.
      Pair("0 0, 10 0, 10 1.2, 0 1.2, 0 0", "0.3, 0.6",
           "1, 0.6")};  // At its dead end.
  for (const std::string& scenario : scenarios) {
    SCOPED_TRACE(scenario);
    Scene scene(scenario);
    ASSERT_TRUE(
        scene.Send(R"({set_attitude {from: "ann" to: "bo" value: -0.9}})")
            .ok());
    scene.Run(5);
    EXPECT_GE(scene.Distance("ann", "bo"), 1.5);
    EXPECT_GT(scene.Bearing("ann", "bo"), 90);
    const auto gazes = scene.BehaviorsOf("ann", v1::Behavior::kGaze);
    ASSERT_EQ(gazes.size(), 1);
    EXPECT_EQ(gazes[0].gaze().character(), "bo");
    EXPECT_GE(std::abs(gazes[0].gaze().offset()), 45);
  }
}

TEST(Attitudes, StrongerDislikeKeepsFurtherAway) {
  double last = 0.6;
  for (const double value : {-0.3, -0.6, -1.0}) {
    Scene scene(Pair(kRoomOutline, "5, 5", "5.6, 5"));
    ASSERT_TRUE(
        scene
            .Send(fmt::format(
                R"({{set_attitude {{from: "ann" to: "bo" value: {}}}}})",
                value))
            .ok());
    scene.Run(6);
    EXPECT_GT(scene.Distance("ann", "bo"), last + 0.2);
    last = scene.Distance("ann", "bo");
  }
}

TEST(Attitudes, LikingTurnsAndLooksOnTheSpotAndThenAllIsQuiet) {
  Scene scene(Pair(kRoomOutline, "5, 5", "2, 4"));
  ASSERT_TRUE(
      scene.Send(R"({set_attitude {from: "ann" to: "bo" value: 0.8}})").ok());
  scene.Run(3);
  EXPECT_LT(scene.Bearing("ann", "bo"), 1);
  EXPECT_EQ(scene["ann"].gaze_character, "bo");
  EXPECT_EQ(scene["ann"].gaze_offset, 0);
  const float heading = scene["ann"].heading;
  scene.Run(30);
  EXPECT_EQ(scene["ann"].x, 5);
  EXPECT_EQ(scene["ann"].heading, heading);
  EXPECT_EQ(scene.EventsOf(v1::Event::kBehavior).size(),
            2);  // A turn and a gaze.
}

TEST(Attitudes, DoNotShowThroughAWall) {
  Scene scene(Pair("0 0, 5 0, 5 8, 5.1 8, 5.1 0, 10 0, 10 10, 0 10, 0 0",
                   "4.6, 2", "5.5, 2"));
  ASSERT_TRUE(
      scene.Send(R"({set_attitude {from: "ann" to: "bo" value: -1}})").ok());
  scene.Run(3);
  EXPECT_TRUE(scene.EventsOf(v1::Event::kBehavior).empty());
}

}  // namespace
}  // namespace milieu
