#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>
#include <string>

#include "hwy/targets.h"
#include "sim/scenario/builtin/builtins.h"
#include "sim/scenario/limits.h"
#include "tests/sim/support/scene.h"

namespace milieu {
namespace {

// Large enough to be split between threads, with walls, a jam and both kinds of
// goal.
constexpr const char* kBusy = R"yaml(
floor:
  walkable: POLYGON ((0 0, 60 0, 60 40, 0 40, 0 0), (29 2, 31 2, 31 19, 29 19, 29 2), (29 21, 31 21, 31 38, 29 38, 29 21))
places:
  - {id: west, area: "POLYGON ((0 0, 28 0, 28 40, 0 40, 0 0))"}
  - {id: gate, area: "POLYGON ((33 18, 34 18, 34 22, 33 22, 33 18))", exit: true}
crowds:
  - {id: a, count: 2000, area: west, goal: gate, speed: {normal: {mean: 1.4, sd: 0.3}}}
  - {id: b, count: 500, goal: [20, 20], radius: {uniform: {min: 0.15, max: 0.25}}}
  - {id: c, count: 100, affect: {knows_exits: 0.5, emotions: [{emotion: anger, level: 0.9}]}}
  - {id: d, count: 1600, area: "POLYGON ((35 0, 60 0, 60 40, 35 40, 35 0))", social: {mingles: true, mingling: {pause: {uniform: {min: 0, max: 2}}}}}
emotions: [{id: anger, rate: 4, reach: 1.5}]
timeline:
  - {time: 3, command: {start_hazard: {id: fire, danger: {position: [10, 30], reach: 8}}}}
attitudes:
  - {from: c1, to: c2, value: -0.9}
)yaml";

// The hash and every event of a run with commands.
std::string Outcome(const std::string& scenario, const WorldOptions& options) {
  Scene scene(scenario, options);
  scene.Run(2);
  EXPECT_TRUE(scene
                  .Send(R"({remove_character {character: "a7"}},
                            {add_character {id: "new" position {x: 10 y: 10} goal {place: "gate"}}})")
                  .ok());
  scene.Run(Tier(4, 40));
  std::string outcome = scene.world().Hash();
  for (const v1::Event& event : scene.events())
    outcome += event.SerializeAsString();
  return outcome;
}

TEST(Repeatability, HoldsAtAnyThreadCount) {
  const std::string expected = Outcome(kBusy, {});
  for (const int threads : {1, 2, 5}) {
    WorldOptions options;
    options.threads = threads;
    EXPECT_TRUE(Outcome(kBusy, options) == expected) << threads << " threads";
  }
}

// Threads share a crowd by rows 2 m high, however unevenly those are filled.
TEST(Repeatability, HoldsAtAnyThreadCountForAnyShapeOfCrowd) {
  const std::string hall =
      "floor: {walkable: 'POLYGON ((0 0, 900 0, 900 900, 0 900, 0 0))'}\n"
      "crowds:\n";
  const auto crowd = [](const char* id, int count, int width, int low,
                        int high) {
    return fmt::format(
        "  - {{id: {0}, count: {1}, goal: [1, 450], area: 'POLYGON ((0 {3}, "
        "{2} {3}, {2} {4}, 0 {4}, 0 {3}))'}}\n",
        id, count, width, low, high);
  };
  for (const std::string& crowds :
       {crowd("row", 1500, 900, 449, 451), crowd("file", 1500, 2, 0, 900),
        crowd("south", 900, 30, 0, 20) + crowd("north", 900, 30, 880, 900),
        crowd("thin", 300, 4, 400, 500) + crowd("row", 2500, 900, 448, 452)}) {
    const auto hash = [&](int threads) {
      WorldOptions options;
      options.threads = threads;
      Scene scene(hall + crowds, options);
      scene.Run(1.5);
      return scene.world().Hash();
    };
    const std::string expected = hash(1);
    EXPECT_EQ(hash(2), expected) << crowds;
    EXPECT_EQ(hash(7), expected) << crowds;
  }
}

TEST(Repeatability, IdsOfEveryLengthOutliveARestoreAndAReset) {
  std::string scenario =
      "floor: {walkable: 'POLYGON ((0 0, 140 0, 140 2, 0 2, 0 0))'}\n"
      "characters:\n";
  for (size_t length = 1; length <= kMaxIdBytes; ++length)
    scenario += fmt::format("  - {{id: {}, position: [{}, 1]}}\n",
                            std::string(length, 'a'), length);
  Scene scene(scenario);
  // A short id takes over the slot of a long one.
  const std::string gone(20, 'a');
  ASSERT_TRUE(scene
                  .Send(fmt::format(R"({{remove_character {{character: "{}"}}}},
      {{add_character {{id: "b" position {{x: 139 y: 1}}}}}})",
                                    gone))
                  .ok());
  ASSERT_TRUE(scene.world().Restore(scene.world().Save()).ok());
  EXPECT_NEAR(scene["b"].x, 139, 1e-4);
  EXPECT_EQ(scene.world().Inspect(gone).status().code(),
            absl::StatusCode::kNotFound);
  EXPECT_TRUE(scene.world().Inspect(gone + "a").ok());
  EXPECT_NEAR(scene[gone + "a"].x, 21, 1e-4);
  ASSERT_TRUE(scene.world().Reset(1).ok());
  for (size_t length = 1; length <= kMaxIdBytes; ++length)
    EXPECT_NEAR(scene[std::string(length, 'a')].x, length, 1e-4);
}

TEST(Repeatability, HoldsOnEveryVectorTarget) {
  const std::string expected = Outcome(kBusy, {});
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_TRUE(Outcome(kBusy, {}) == expected) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Repeatability, HoldsOnEveryVectorTargetForTheOtherModels) {
  for (const char* scenario : {"bridge", "emergent-leader"}) {
    const auto hash = [&] {
      Scene scene(scenario);
      scene.Run(Tier(8, 60));
      return scene.world().Hash();
    };
    const std::string expected = hash();
    for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_EQ(hash(), expected)
          << scenario << " on " << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

TEST(Repeatability, DependsOnTheSeedButNotOnWhoListens) {
  WorldOptions deaf;
  deaf.events = false;
  WorldOptions reseeded;
  reseeded.seed = 2;
  const std::string hash = Outcome(kBusy, {}).substr(0, 16);
  EXPECT_EQ(Outcome(kBusy, deaf), hash);
  EXPECT_NE(Outcome(kBusy, reseeded).substr(0, 16), hash);
}

TEST(Repeatability, EveryBuiltinCarriesOnAlikeAfterARestore) {
  ASSERT_FALSE(Builtins().empty());
  for (const Builtin& builtin : Builtins()) {
    Scene original{std::string(builtin.name)};
    WorldOptions other;
    other.seed = 99;
    Scene restored(std::string(builtin.name), other);
    for (const double seconds : {0.0, 7.35, 21.1}) {
      original.Run(seconds);
      ASSERT_TRUE(restored.world().Restore(original.world().Save()).ok());
      original.Run(10);
      restored.Run(10);
      EXPECT_EQ(restored.world().Hash(), original.world().Hash())
          << builtin.name;
    }
  }
}

std::string Fixture(const std::string& name) {
  std::stringstream bytes;
  bytes
      << std::ifstream("tests/sim/fixtures/" + name, std::ios::binary).rdbuf();
  return bytes.str();
}

TEST(Repeatability, AWorldSavedInAnEarlierFormatCarriesOn) {
  Scene scene(Fixture("saved-world.yaml"));
  const absl::Status status =
      scene.world().Restore(Fixture("saved-world-1.bin"));
  ASSERT_TRUE(status.ok()) << status;
  EXPECT_EQ(scene.world().time(), 6);
  EXPECT_NEAR(scene["ann"].x, 9.9335, 1e-4);
  EXPECT_EQ(scene["bo"].conversation, "chat");
  EXPECT_EQ(scene["di"].activity, v1::ACTIVITY_ESCAPE);
  scene.Run(40);
  EXPECT_EQ(scene.world().exited(), 2);
}

// The expected values are those that the release of format 3 goes on to.
TEST(Repeatability, AWorldOfFormat3KeepsItsPrioritiesAndActions) {
  Scene scene(Fixture("saved-world-3.yaml"));
  const absl::Status status =
      scene.world().Restore(Fixture("saved-world-3.bin"));
  ASSERT_TRUE(status.ok()) << status;
  // It must also survive the present format.
  ASSERT_TRUE(scene.world().Restore(scene.world().Save()).ok());
  scene.Run(10);
  EXPECT_NEAR(scene["ann"].x, 13.9847, 1e-4);
  EXPECT_NEAR(scene["bo"].x, 5.9845, 1e-4);
  EXPECT_EQ(scene["cy"].activity, v1::ACTIVITY_CONVERSATION);
  EXPECT_NEAR(scene["eve"].x, 25.9845, 1e-4);
  EXPECT_EQ(scene["eve"].activity, v1::ACTIVITY_CONTROLLED);
  EXPECT_NEAR(scene["fay"].x, 2.02, 1e-4);
  EXPECT_NEAR(scene["ida"].y, 18.7528, 1e-4);
  const std::vector<v1::Event> acted = scene.EventsOf(v1::Event::kActed);
  ASSERT_EQ(acted.size(), 1);
  EXPECT_EQ(acted[0].acted().action(), "fist_bump");
}

TEST(Repeatability, AResetWorldIsANewOne) {
  Scene fresh("foyer");
  Scene used("foyer");
  used.Run(30);
  ASSERT_TRUE(used.world().Reset(fresh.world().seed()).ok());
  fresh.Run(5);
  used.Run(5);
  EXPECT_EQ(used.world().Hash(), fresh.world().Hash());
}

TEST(Repeatability, ABadSaveIsRefusedAndChangesNothing) {
  Scene scene("foyer");
  std::string damaged = scene.world().Save();
  damaged[damaged.size() / 2] ^= 1;
  scene.Run(1);
  const std::string hash = scene.world().Hash();
  EXPECT_EQ(scene.world().Restore(damaged).code(), absl::StatusCode::kDataLoss);
  EXPECT_EQ(scene.world().Restore("").code(),
            absl::StatusCode::kInvalidArgument);
  EXPECT_THAT(
      scene.world().Restore(Scene("two-rooms").world().Save()).ToString(),
      testing::HasSubstr("another scenario"));
  EXPECT_EQ(scene.world().Hash(), hash);
}

}  // namespace
}  // namespace milieu
