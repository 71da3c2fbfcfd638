#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <string>

#include "tests/sim/support/scene.h"
#include "tests/sim/support/watch.h"

namespace milieu {
namespace {

// A room that opens east into a passage 1.2 m wide, with an exit at its end.
const std::string kRoom = R"yaml(
floor: {walkable: "POLYGON ((0 0, 10 0, 10 4.4, 14 4.4, 14 5.6, 10 5.6, 10 10, 0 10, 0 0))"}
places:
  - {id: room, area: "POLYGON ((0 0, 9 0, 9 10, 0 10, 0 0))"}
  - {id: desk, area: "POLYGON ((0 8, 2 8, 2 10, 0 10, 0 8))"}
  - {id: out, area: "POLYGON ((13 4, 14 4, 14 6, 13 6, 13 4))", exit: true}
)yaml";

TEST(Routing, PassesWaypointsInOrderWithoutStopping) {
  Scene scene(kRoom +
              "characters: [{id: ann, position: [1, 1], goal: {place: out, "
              "via: [[8, 1], desk]}}]");
  double at_point = -1;
  double at_desk = -1;
  double slowest = 2;
  scene.Run(30, [&](const Snapshot& snapshot) {
    for (const CharacterSnapshot& ann : snapshot.characters) {
      if (std::hypot(ann.x - 8, ann.y - 1) < 0.76 && at_point < 0) {
        at_point = snapshot.time;
        slowest = std::hypot(ann.velocity_x, ann.velocity_y);
      }
      if (ann.x < 2 && ann.y > 8) at_desk = snapshot.time;
    }
  });
  EXPECT_GT(at_point, 0);
  EXPECT_GT(at_desk, at_point);
  EXPECT_GT(slowest, 1.3);
  EXPECT_EQ(scene.world().exited(), 1);
}

TEST(Routing, AFlowLimitHoldsAndIsReached) {
  for (const double limit : {0.2, 0.8, 1.33}) {
    Scene scene(kRoom + fmt::format(R"yaml(
doors: [{{id: gate, from: [10.1, 4.4], to: [10.1, 5.6], max_flow: {}}}]
lines: [{{id: count, from: [10.1, 4.4], to: [10.1, 5.6]}}]
crowds: [{{id: p, count: 60, area: room, goal: out}}])yaml",
                                    limit));
    RunWatched(scene, 400);
    const std::vector<v1::Event> crossings =
        scene.EventsOf(v1::Event::kCrossed);
    ASSERT_EQ(crossings.size(), 60);
    EXPECT_FALSE(crossings[0].crossed().leftward());
    const double flow = 48 / (crossings[54].time() - crossings[6].time());
    EXPECT_LT(flow, limit * 1.01);
    EXPECT_GT(flow, limit * 0.9);
  }
}

TEST(Routing, ASourceKeepsItsRateAndTheRunGoesOnUntilItIsSpent) {
  Scene scene(kRoom +
              "sources: [{id: v, rate: 0.5, start: 4, end: 24, area: desk, "
              "goal: out}]");
  scene.Run(3);
  EXPECT_EQ(scene.world().population(), 0);
  EXPECT_FALSE(scene.world().deserted());
  scene.Run(40);
  const std::vector<v1::Event> added = scene.EventsOf(v1::Event::kAdded);
  ASSERT_EQ(added.size(), 10);
  for (int i = 0; i < 10; ++i) {
    EXPECT_NEAR(added[i].time(), 4 + 2 * i, 0.06);
    EXPECT_EQ(added[i].added().character(), fmt::format("v{}", i + 1));
  }
  EXPECT_TRUE(scene.world().deserted());
}

TEST(Routing, AFullSourceWaitsForRoom) {
  Scene scene(kRoom + "sources: [{id: v, rate: 100, area: desk}]");
  EXPECT_LT(RunWatched(scene, 10).worst_overlap, 0.002);
  EXPECT_THAT(scene.world().population(),
              testing::AllOf(testing::Gt(8), testing::Lt(30)));
}

TEST(Routing, ADelayedCharacterIdlesUntilItsTime) {
  Scene scene(kRoom +
              "characters: [{id: ann, position: [1, 5], goal: out, delay: 7}]");
  scene.Run(7);
  EXPECT_EQ(scene["ann"].x, 1);
  scene.Run(0.3);
  EXPECT_GT(scene["ann"].x, 1);
}

TEST(Routing, CuesRunInOrderOfTimeAndAFailedOneSaysWhy) {
  Scene scene(kRoom + R"yaml(
timeline:
  - {time: 20, command: {set_goal: {character: ann, goal: desk}}}
  - {time: 2, command: {set_goal: {character: ann, goal: out}}}
  - {time: 1, command: {add_character: {id: ann, position: [8, 5]}}}
)yaml");
  EXPECT_FALSE(scene.world().deserted());
  scene.Run(21);
  EXPECT_EQ(scene.world().exited(), 1);
  ASSERT_EQ(scene.EventsOf(v1::Event::kCueFailed).size(), 1);
  EXPECT_THAT(
      scene.EventsOf(v1::Event::kCueFailed)[0].cue_failed().message(),
      testing::StartsWith(
          "timeline[0].command.set_goal.character: there is no character"));
}

TEST(Routing, AWalkerTakesTheLongWayWhenADoorShutsAndTheShortOneWhenItOpens) {
  Scene scene(R"yaml(
floor: {walkable: "POLYGON ((0 0, 20 0, 20 20, 0 20, 0 0), (9 1, 11 1, 11 19, 9 19, 9 1))"}
doors: [{id: near, from: [10, 0], to: [10, 1], closed: true}]
characters: [{id: ann, position: [5, 2], goal: [15, 2]}]
)yaml");
  scene.Run(4);
  EXPECT_GT(scene["ann"].y, 6);
  ASSERT_TRUE(scene.Send(R"({set_door {door: "near"}})").ok());
  scene.Run(14);
  EXPECT_NEAR(scene["ann"].x, 15, 0.03);
  EXPECT_EQ(scene.Send(R"({set_door {door: "naer"}})").code(),
            absl::StatusCode::kNotFound);
}

TEST(Routing, FilesThatMeetInAPassageForOneTakeTurns) {
  for (int seed = 1; seed <= Tier(3, 50); ++seed) {
    Scene scene(R"yaml(
floor: {walkable: "POLYGON ((0 0, 6 0, 6 2.75, 10 2.75, 10 0, 16 0, 16 6, 10 6, 10 3.25, 6 3.25, 6 6, 0 6, 0 0))"}
places:
  - {id: west, area: "POLYGON ((0 0, 1 0, 1 6, 0 6, 0 0))", exit: true}
  - {id: east, area: "POLYGON ((15 0, 16 0, 16 6, 15 6, 15 0))", exit: true}
crowds:
  - {id: e, count: 8, area: "POLYGON ((1 0, 6 0, 6 6, 1 6, 1 0))", goal: east}
  - {id: w, count: 8, area: "POLYGON ((10 0, 15 0, 15 6, 10 6, 10 0))", goal: west}
)yaml",
                Seeded(seed));
    RunWatched(scene, 300);
    EXPECT_EQ(scene.world().exited(), 16) << "seed " << seed;
  }
}

TEST(Routing, OneWhoCannotGetPastIsReportedAsStuck) {
  Scene scene(R"yaml(
floor: {walkable: "POLYGON ((0 0, 10 0, 10 0.5, 0 0.5, 0 0))"}
characters:
  - {id: ann, position: [1, 0.25], goal: [9, 0.25]}
  - {id: post, position: [3, 0.25], unyielding: true}
)yaml");
  scene.Run(30);
  EXPECT_THAT(scene.world().Stuck(), testing::ElementsAre("ann"));
  ASSERT_EQ(scene.EventsOf(v1::Event::kStuck).size(), 1);
  EXPECT_FALSE(scene.EventsOf(v1::Event::kStuck)[0].stuck().no_route());
}

TEST(Routing, CrossesALargeSiteThroughNarrowGapsToManyGoals) {
  // Blocks of 34.5 m with 0.5 m between them, 700 m each way.
  std::string floor = "POLYGON ((0 0, 700.5 0, 700.5 700.5, 0 700.5, 0 0)";
  for (int i = 0; i < 400; ++i) {
    const int row = i / 20;
    const double x = 0.5 + 35 * (i % 20);
    const double y = 0.5 + 35 * row;
    floor += fmt::format(", ({0} {1}, {2} {1}, {2} {3}, {0} {3}, {0} {1})", x,
                         y, x + 34.5, y + 34.5);
  }
  Scene scene(fmt::format(R"yaml(
floor: {{walkable: "{})"}}
characters: [{{id: ann, position: [0.25, 0.25], speed: 4, goal: [700.25, 683]}}])yaml",
                          floor));
  scene.Run(420);
  EXPECT_NEAR(scene["ann"].y, 683, 0.03);

  std::string commands;
  const int count = Tier(200, 10000);
  for (int i = 0; i < count; ++i) {
    commands += fmt::format(
        R"({}{{add_character {{id: "p{}" position {{x: {} y: {}}} goal {{point {{x: {} y: {}}}}}}}}})",
        i == 0 ? "" : ",", i, 0.25 + 35 * (i % 20), 1 + 0.069 * i,
        1 + 0.069 * i, 0.25 + 35 * (i * 7 % 21));
  }
  ASSERT_TRUE(scene.Send(commands).ok());
  scene.Run(1);
  EXPECT_THAT(scene.world().Stuck(), testing::IsEmpty());
}

TEST(Routing, ASmallStepIsTakenWithoutTurningRound) {
  Scene scene(kRoom +
              "characters: [{id: ann, position: [5, 5], goal: [4.5, 5.2]}]");
  const Watch watch = RunWatched(scene, 3);
  EXPECT_NEAR(scene["ann"].x, 4.5, 0.025);
  EXPECT_EQ(watch.fastest_turn, 0);
  EXPECT_EQ(scene.BehaviorsOf("ann", v1::Behavior::kLocomotion)[0]
                .locomotion()
                .manner(),
            v1::Locomotion::MANNER_STEP);
}

}  // namespace
}  // namespace milieu
