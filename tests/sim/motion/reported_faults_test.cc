// Faults that users of other crowd simulators have reported, each as a small
// case.

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <string>

#include "tests/sim/support/scene.h"
#include "tests/sim/support/watch.h"

namespace milieu {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* kOpenFloor =
    "floor: {walkable: 'POLYGON ((0 0, 20 0, 20 20, 0 20, 0 0))'}\n";

class EveryModel : public testing::TestWithParam<const char*> {
 protected:
  static std::string With(const std::string& scenario) {
    return fmt::format("locomotion: {}\n{}", GetParam(), scenario);
  }
};

INSTANTIATE_TEST_SUITE_P(Locomotion, EveryModel,
                         testing::Values("headway", "social_force",
                                         "biocrowds"),
                         [](const auto& info) {
                           return std::string(info.param);
                         });

TEST_P(EveryModel, AJamSqueezesNobodyIntoAPillar) {
  for (int seed = 1; seed <= Tier(1, 5); ++seed) {
    Scene scene(With(R"yaml(
floor:
  walkable: POLYGON ((0 0, 12 0, 12 4.55, 12.3 4.55, 12.3 0, 15 0, 15 10, 12.3 10, 12.3 5.45, 12 5.45, 12 10, 0 10, 0 0), (10.4 4.7, 11 4.7, 11 5.3, 10.4 5.3, 10.4 4.7))
places: [{id: out, area: "POLYGON ((14 0, 15 0, 15 10, 14 10, 14 0))", exit: true}]
crowds: [{id: p, count: 200, area: "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))", goal: out, speed: 3, urgency: 1}]
)yaml"),
                Seeded(seed));
    const Watch watch = RunWatched(scene, 300);
    EXPECT_EQ(scene.world().exited(), 200) << "seed " << seed;
    EXPECT_LT(watch.deepest_in_wall, 0.005);
  }
}

TEST_P(EveryModel, NudgingAGoalAcrossAWallsLineStrandsNobody) {
  for (int i = -5; i <= 5; ++i) {
    for (const double line : {8.0, 8.16}) {
      Scene scene(With(fmt::format(R"yaml(
floor: {{walkable: "POLYGON ((0 0, 10 0, 10 10, 8 10, 8 2, 0 2, 0 0))"}}
characters: [{{id: ann, position: [5, 1], goal: [{}, 5]}}])yaml",
                                   std::max(8.0, line + i * 1e-4))));
      scene.Run(12);
      ASSERT_EQ(scene.EventsOf(v1::Event::kArrived).size(), 1)
          << line << " " << i;
      ASSERT_NEAR(scene["ann"].y, 5, 0.05);
    }
  }
}

TEST_P(EveryModel, ShutDoorsRerouteThenHoldThenReleaseEveryone) {
  Scene scene(With(R"yaml(
floor:
  walkable: POLYGON ((-3 4.5, 0 4.5, 0 0, 14 0, 14 4.5, 17 4.5, 17 5.5, 14 5.5, 14 10, 0 10, 0 5.5, -3 5.5, -3 4.5))
places:
  - {id: west, area: "POLYGON ((-3 4, -2 4, -2 6, -3 6, -3 4))", exit: true}
  - {id: east, area: "POLYGON ((16 4, 17 4, 17 6, 16 6, 16 4))", exit: true}
doors:
  - {id: west, from: [0, 4.5], to: [0, 5.5]}
  - {id: east, from: [14, 4.5], to: [14, 5.5]}
crowds: [{id: p, count: 120, area: "POLYGON ((0 0, 14 0, 14 10, 0 10, 0 0))", goal: {nearest_exit: true}}]
timeline:
  - {time: 6, command: {set_door: {door: west, closed: true}}}
  - {time: 24, command: {set_door: {door: east, closed: true}}}
  - {time: 50, command: {set_door: {door: west, closed: false}}}
)yaml"));
  scene.Run(23);
  for (const CharacterSnapshot& character : scene.world().Capture().characters)
    EXPECT_GT(character.x, 5);
  scene.Run(9);
  const uint32_t waiting = scene.world().population();
  EXPECT_GT(waiting, 20);
  scene.Run(18);
  EXPECT_EQ(scene.world().population(), waiting);
  EXPECT_EQ(scene.world().Stuck().size(), waiting);
  EXPECT_THAT(scene.world().Capture().closed_doors,
              testing::ElementsAre("west", "east"));
  RunWatched(scene, 200);
  EXPECT_EQ(scene.world().exited(), 120);
  for (const v1::Event& event : scene.EventsOf(v1::Event::kExited)) {
    if (event.time() > 12) {
      EXPECT_EQ(event.exited().place(), event.time() < 50 ? "east" : "west");
    }
  }
}

TEST_P(EveryModel, CharactersOnOnePointOrOnAWallAreEasedApart) {
  std::string characters = "characters:\n";
  for (int i = 0; i < 30; ++i)
    characters +=
        fmt::format("- {{id: p{}, position: [{}, 0]}}\n", i, i % 2 * 5);
  Scene scene(With(kOpenFloor + characters));
  const Watch watch = RunWatched(scene, 3);
  EXPECT_TRUE(watch.finite);
  EXPECT_LT(watch.worst_overlap, 0.005);
  EXPECT_LT(watch.deepest_in_wall, 0.005);
}

TEST_P(EveryModel, TheWindingOfAnObstacleMakesNoDifference) {
  const auto hash = [](const char* square) {
    Scene scene(With(fmt::format(R"yaml(
floor: {{walkable: "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), ({}))"}}
crowds: [{{id: p, count: 20, goal: [9, 9]}}])yaml",
                                 square)));
    scene.Run(8);
    return scene.world().Hash();
  };
  EXPECT_EQ(hash("4 4, 6 4, 6 6, 4 6, 4 4"), hash("6 6, 6 4, 4 4, 4 6, 6 6"));
}

TEST(ReportedFaults, EverySeedOfARoomToRoomMoveEnds) {
  for (int seed = 1; seed <= Tier(5, 100); ++seed) {
    Scene scene(R"yaml(
floor:
  walkable: POLYGON ((0 0, 8 0, 8 3.5, 8.2 3.5, 8.2 0, 16 0, 16 8, 8.2 8, 8.2 4.5, 8 4.5, 8 8, 0 8, 0 0))
places:
  - {id: one, area: "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0))"}
  - {id: two, area: "POLYGON ((8.2 0, 16 0, 16 8, 8.2 8, 8.2 0))"}
crowds: [{id: p, count: 100, area: one, goal: two}]
)yaml",
                Seeded(seed));
    scene.Run(100);
    EXPECT_EQ(scene.EventsOf(v1::Event::kArrived).size(), 100)
        << "seed " << seed;
    for (const CharacterSnapshot& character :
         scene.world().Capture().characters) {
      ASSERT_EQ(character.activity, v1::ACTIVITY_IDLE) << "seed " << seed;
    }
  }
}

TEST(ReportedFaults, AnUnreachableGoalOrADanglingNameIsNamed) {
  const std::string faults = FaultsOf(R"yaml(
floor: {walkable: "POLYGON ((0 0, 5 0, 5 2, 6 2, 6 0, 9 0, 9 4, 6 4, 6 2.3, 5 2.3, 5 4, 0 4, 0 0))"}
characters:
  - {id: slim, position: [1, 1], radius: 0.14, goal: [8, 1]}
  - {id: ann, position: [2, 1], goal: [8, 2]}
  - {id: bo, position: [3, 1], goal: {point: [1, 3], via: [[2, 3], [8, 3]]}}
  - {id: cy, position: [4, 1], goal: nowhere}
)yaml");
  EXPECT_THAT(faults, testing::Not(HasSubstr("slim")));
  EXPECT_THAT(faults,
              HasSubstr("characters[1].goal: \"ann\" cannot reach [8, 2]"));
  EXPECT_THAT(
      faults,
      HasSubstr("characters[2].goal.via[1]: \"bo\" cannot reach [8, 3]"));
  EXPECT_THAT(faults, HasSubstr("characters[3].goal: there is no place"));
}

constexpr const char* kCircle = R"yaml(
characters:
  - {id: a, position: [10.6, 10], heading: 180}
  - {id: b, position: [10, 10.6], heading: -90}
  - {id: c, position: [9.4, 10]}
  - {id: d, position: [10, 9.4], heading: 90}
conversations: [{id: chat, members: [a, b, c, d], locked: true}]
)yaml";

TEST_P(EveryModel, AStreamGoesRoundACircleAndNobodySpins) {
  Scene scene(With(std::string(kOpenFloor) + kCircle + R"yaml(
places: [{id: out, area: "POLYGON ((19 9.5, 20 9.5, 20 10.5, 19 10.5, 19 9.5))", exit: true}]
sources: [{id: w, rate: 1.5, count: 40, area: "POLYGON ((1 9, 2 9, 2 11, 1 11, 1 9))", goal: out}]
)yaml"));
  Watch watch(scene.world());
  double nearest = 10;
  scene.Run(50, [&](const Snapshot& snapshot) {
    watch.Add(snapshot);
    for (const CharacterSnapshot& character : snapshot.characters) {
      if (character.id[0] == 'w')
        nearest =
            std::min(nearest, std::hypot(character.x - 10, character.y - 10));
    }
  });
  EXPECT_EQ(scene.world().exited(), 40);
  EXPECT_GT(nearest, 0.7);
  EXPECT_LT(watch.fastest_turn, 245);
}

TEST_P(EveryModel, AGroupDoesAllTheYieldingToABodyThatDoesNone) {
  for (const double y : {10.0, 10.2, 10.45}) {
    Scene scene(With(std::string(kOpenFloor) + kCircle));
    ASSERT_TRUE(
        scene
            .Send(fmt::format(
                R"({{add_character {{id: "user" position {{x: 2 y: {0}}} unyielding: true
                                           radius {{value: 0.25}} goal {{point {{x: 18 y: {0}}}}}}}}})",
                y))
            .ok());
    Watch watch(scene.world());
    double swerve = 0;
    scene.Run(13.5, [&](const Snapshot& snapshot) {
      watch.Add(snapshot);
      swerve = std::max(swerve, std::abs(snapshot.characters.back().y - y));
    });
    EXPECT_LT(watch.worst_overlap, 0.005) << y;
    EXPECT_NEAR(scene["user"].x, 18, 0.03);
    EXPECT_LT(swerve, 1e-3);
    scene.Run(10);
    EXPECT_LT(scene.Distance("a", "c"), 1.7);
  }
}

TEST_P(EveryModel, FiftySentToOnePointComeToRestApart) {
  for (int seed = 1; seed <= Tier(1, 10); ++seed) {
    Scene scene(With(std::string(kOpenFloor) +
                     "crowds: [{id: p, count: 50, goal: [10, 10]}]"),
                Seeded(seed));
    const Watch gathering = RunWatched(scene, 25);
    EXPECT_LT(gathering.worst_overlap, 0.02);
    EXPECT_EQ(RunWatched(scene, 5).fastest, 0);
    EXPECT_EQ(scene.EventsOf(v1::Event::kArrived).size(), 50);
    EXPECT_THAT(scene.world().Stuck(), IsEmpty());
    for (const CharacterSnapshot& character :
         scene.world().Capture().characters) {
      EXPECT_LT(std::hypot(character.x - 10, character.y - 10), 4);
    }
  }
}

TEST_P(EveryModel, AWalkEndsOnItsPointWithoutOvershoot) {
  Scene scene(With(std::string(kOpenFloor) +
                   "characters: [{id: ann, position: [2, 5], "
                   "heading: 180, goal: [10, 5]}]"));
  Watch watch(scene.world());
  double furthest = 0;
  scene.Run(10, [&](const Snapshot& snapshot) {
    watch.Add(snapshot);
    furthest = std::max(furthest, snapshot.characters[0].x);
  });
  EXPECT_NEAR(scene["ann"].x, 10, 0.025);
  EXPECT_LT(furthest, 10.005);
  EXPECT_LT(watch.hardest_acceleration, 4.6);
  EXPECT_LT(AngleBetween(scene["ann"].heading, 0), 15);
  EXPECT_EQ(RunWatched(scene, 2).fastest, 0);
}

}  // namespace
}  // namespace milieu
