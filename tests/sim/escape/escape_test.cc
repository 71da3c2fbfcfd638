#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "sim/modules/escape/equations.h"
#include "sim/scenario/builtin/builtins.h"
#include "tests/sim/support/scene.h"
#include "tests/sim/support/watch.h"

namespace milieu {
namespace {

using testing::HasSubstr;

// A hall with a 0.9 m door behind a pillar, and a safe yard.
const std::string kHallWithExits = R"yaml(
floor:
  walkable: POLYGON ((0 0, 12 0, 12 4.55, 12.3 4.55, 12.3 0, 30 0, 30 10, 12.3 10, 12.3 5.45, 12 5.45, 12 10, 0 10, 0 0), (10.4 4.7, 11 4.7, 11 5.3, 10.4 5.3, 10.4 4.7))
places:
  - {id: hall, area: "POLYGON ((0 0, 12.3 0, 12.3 10, 0 10, 0 0))", indoor: true}
  - {id: yard, area: "POLYGON ((18 0, 30 0, 30 10, 18 10, 18 0))", safe: true}
)yaml";
constexpr const char* kQuake =
    R"({start_hazard {id: "quake" earthquake {magnitude: 7}}})";

TEST(EmergencyEquations, MatchTheReferenceValues) {
  EXPECT_NEAR(FearOutdoors(0.5F, 0, 0, 0, 0.5F), 0.8409, 1e-4);
  EXPECT_NEAR(FearOutdoors(0.5F, 0, 0, 0, 1), 0.7071, 1e-4);
  EXPECT_NEAR(FearOutdoors(0.5F, 0, 0, 0, 2), 0.5, 1e-4);
  EXPECT_NEAR(FearOutdoors(1, 1, 1, 0, 1), 1, 1e-6);
  EXPECT_NEAR(FearOutdoors(1, 1, 0, 0, 1), 0, 1e-6);
  EXPECT_NEAR(HopeOutdoors(0, 0, 1), 0, 1e-6);
  EXPECT_NEAR(HopeOutdoors(0.5F, 0, 2), 0.5, 1e-4);
  EXPECT_NEAR(ShareOfTopSpeed(0.5F, 0.5F), 0.3536, 1e-4);
  EXPECT_LE(Length(LeaderPull({0.4F, 0}, 1)), 1);
}

TEST(EscapeActivity, TwoHundredPassADoorBehindAPillarUnderEveryModel) {
  for (const char* model : {"headway", "social_force", "biocrowds"}) {
    for (int seed = 1; seed <= Tier(1, model[0] == 'h' ? 100 : 10); ++seed) {
      Scene scene(
          kHallWithExits +
              fmt::format("locomotion: {}\ncrowds: [{{id: p, count: 200, "
                          "area: hall, affect: {{knows_exits: 0.8}}}}]",
                          model),
          Seeded(seed));
      ASSERT_TRUE(scene.Send(kQuake).ok());
      while (scene.world().time() < 400 &&
             scene.EventsOf(v1::Event::kSafe).size() < 200)
        scene.Run(20);
      EXPECT_EQ(scene.EventsOf(v1::Event::kSafe).size(), 200)
          << model << ", seed " << seed;
    }
  }
}

TEST(EscapeActivity, InterruptsEverythingAndThenPeopleGoBackToIt) {
  Scene scene(kHallWithExits + R"yaml(
characters:
  - {id: idler, position: [2, 2]}
  - {id: walker, position: [9, 1], speed: 0.7, goal: [1, 9]}
  - {id: ann, position: [5, 8]}
  - {id: bo, position: [5.8, 8]}
  - {id: cy, position: [5.4, 8.7]}
crowds: [{id: guest, count: 6, area: hall, social: {mingles: true}}]
conversations: [{id: chat, members: [ann, bo, cy], locked: true, kind: debate}]
)yaml");
  scene.Run(2);
  ASSERT_TRUE(scene.Send(kQuake).ok());
  scene.Run(60);
  for (const CharacterSnapshot& c : scene.world().Capture().characters) {
    EXPECT_GT(c.x, 18) << c.id;
    EXPECT_EQ(c.activity, v1::ACTIVITY_ESCAPE);
    EXPECT_EQ(c.conversation, "");
    EXPECT_EQ(c.emotion, "hope");
  }
  ASSERT_TRUE(scene.Send(R"({end_hazard {hazard: "quake"}})").ok());
  scene.Run(150);
  EXPECT_LT(std::hypot(scene["idler"].x - 2, scene["idler"].y - 2), 0.6);
  EXPECT_LT(std::hypot(scene["walker"].x - 1, scene["walker"].y - 9), 0.6);
  for (const char* id : {"ann", "bo", "cy"})
    EXPECT_EQ(scene[id].conversation, "chat");
  int talking = 0;
  for (const CharacterSnapshot& c : scene.world().Capture().characters) {
    EXPECT_EQ(c.emotion, "") << c.id;
    EXPECT_LT(c.x, 12.3);
    talking += c.conversation.empty() ? 0 : 1;
  }
  EXPECT_GT(talking, 4);
}

TEST(EscapeActivity, OneWhoDoesNotKnowTheWayTakesLongerAndFindsIt) {
  const auto time = [](int knows, int seed) {
    // The way out is round a corner.
    Scene scene(fmt::format(R"yaml(
floor: {{walkable: "POLYGON ((0 0, 14 0, 14 12, 11 12, 11 6, 0 6, 0 0))"}}
places: [{{id: out, area: "POLYGON ((11 11, 14 11, 14 12, 11 12, 11 11))", exit: true}}]
characters: [{{id: ann, position: [1, 1], heading: -135, affect: {{knows_exits: {}}}}}])yaml",
                            knows),
                Seeded(seed));
    EXPECT_TRUE(scene.Send(kQuake).ok());
    scene.Run(100);
    return scene.EventsOf(v1::Event::kSafe).at(0).time();
  };
  double lost = 0;
  for (int seed = 1; seed <= 10; ++seed) lost += time(0, seed) / 10;
  EXPECT_GT(lost, time(1, 1) + 1);
  EXPECT_LT(lost, 45);
}

TEST(EscapeActivity, ALocalDangerSendsAwayThoseNearItAndNotPastIt) {
  Scene scene(R"yaml(
floor: {walkable: "POLYGON ((0 0, 60 0, 60 4, 0 4, 0 0))"}
places:
  - {id: west, area: "POLYGON ((0 0, 1 0, 1 4, 0 4, 0 0))", exit: true}
  - {id: east, area: "POLYGON ((59 0, 60 0, 60 4, 59 4, 59 0))", exit: true}
characters: [{id: near, position: [14, 1]}, {id: far, position: [3, 2]}]
)yaml");
  ASSERT_TRUE(
      scene
          .Send(
              R"({start_hazard {id: "fire" danger {position {x: 10 y: 2} reach: 5}}})")
          .ok());
  scene.Run(60);
  ASSERT_EQ(scene.EventsOf(v1::Event::kSafe).size(), 1);
  EXPECT_EQ(scene.EventsOf(v1::Event::kSafe)[0].safe().place(), "east");
  EXPECT_EQ(scene["far"].activity, v1::ACTIVITY_IDLE);
}

TEST(EscapeActivity, AHazardWithNoRefugeInReachIsRefused) {
  EXPECT_THAT(Scene("party").Send(kQuake).ToString(),
              HasSubstr("nowhere to flee to"));
  Scene scene(kHallWithExits +
              "characters: [{id: wide, position: [2, 2], radius: 0.5}]");
  EXPECT_THAT(scene.Send(kQuake).ToString(),
              HasSubstr("can be reached by those in danger, such as \"wide\""));
  EXPECT_THAT(scene.Send(R"({end_hazard {hazard: "quake"}})").ToString(),
              HasSubstr("no hazard"));
  EXPECT_THAT(FaultsOf(kHallWithExits +
                       "timeline: [{time: 1, command: {start_hazard: {id: h, "
                       "danger: {position: [5, 5], reach: 20}}}}]"),
              HasSubstr("timeline[0].command.start_hazard: every safe area"));
}

// The claims of the emergency paper.

// Among those who run beyond `from_x`: the mean distance to the nearest other.
class Spacing {
 public:
  void Add(const Snapshot& snapshot, double from_x, double to_x) {
    if (snapshot.tick % 10 != 0) return;
    for (const CharacterSnapshot& a : snapshot.characters) {
      if (a.x < from_x || a.x > to_x) continue;
      double nearest = 5;
      for (const CharacterSnapshot& b : snapshot.characters) {
        if (&a != &b)
          nearest = std::min(nearest, std::hypot(a.x - b.x, a.y - b.y));
      }
      sum_ += nearest;
      fear_ += snapshot.Level(a, "fear");
      ++count_;
    }
  }
  double mean() const { return sum_ / count_; }
  double fear() const { return fear_ / count_; }

 private:
  double sum_ = 0;
  double fear_ = 0;
  int count_ = 0;
};

TEST(Earthquake, FearPeaksAtTheDoorAndGivesWayToHopeByType) {
  struct Sample {
    double fear, hope, energy, speed;
  };
  for (int seed = 1; seed <= Tier(2, 30); ++seed) {
    SCOPED_TRACE(seed);
    Scene scene("earthquake", Seeded(seed));
    std::map<std::string, std::map<int, Sample>> passing;  // By id, then x.
    scene.Run(70, [&](const Snapshot& snapshot) {
      for (int i = 0; i < 3; ++i) {
        const CharacterSnapshot& c = snapshot.characters[i];
        for (const int x : {23, 30, 45, 58}) {
          if (c.x > x)
            passing[c.id].try_emplace(
                x, Sample{snapshot.Level(c, "fear"), snapshot.Level(c, "hope"),
                          c.energy, std::hypot(c.velocity_x, c.velocity_y)});
        }
      }
    });
    for (auto& [id, at] : passing) {
      ASSERT_EQ(at.size(), 4) << id;
      EXPECT_GT(at[23].fear, 0.9);
      EXPECT_EQ(at[23].hope, 0);
      EXPECT_LT(at[58].fear, at[30].fear - 0.2);
      EXPECT_GT(at[58].hope, at[30].hope + 0.2);
      EXPECT_LT(at[58].speed, at[30].speed);
      EXPECT_LT(at[58].energy, at[30].energy);
    }
    EXPECT_GT(passing["jack"][45].fear, passing["bob"][45].fear);
    EXPECT_GT(passing["bob"][45].fear, passing["joan"][45].fear);
    EXPECT_LT(passing["jack"][45].hope, passing["bob"][45].hope);
    EXPECT_LT(passing["bob"][45].hope, passing["joan"][45].hope);
  }
}

TEST(Earthquake, TheCrowdClustersMoreThanWithoutTheLeaderForce) {
  Spacing with;
  Spacing without;
  const std::string plain = std::string(FindBuiltin("earthquake")->text) +
                            "emotions: [{id: fear, rule: none}]\n";
  for (int seed = 1; seed <= Tier(2, 20); ++seed) {
    Scene("earthquake", Seeded(seed)).Run(50, [&](const Snapshot& s) {
      with.Add(s, 28, 58);
    });
    Scene(plain, Seeded(seed)).Run(50, [&](const Snapshot& s) {
      without.Add(s, 28, 58);
    });
  }
  RecordProperty("spacing", fmt::format("{:.2f} against {:.2f}", with.mean(),
                                        without.mean()));
  EXPECT_LT(with.mean(), 0.9 * without.mean());
}

TEST(Bridge, WithContagionFearIsHigherAndTheCrowdBunches) {
  for (int seed = 1; seed <= Tier(2, 20); ++seed) {
    Spacing with;
    Spacing without;
    Scene("bridge", Seeded(seed)).Run(50, [&](const Snapshot& s) {
      with.Add(s, 40, 90);
    });
    Scene("bridge-no-contagion", Seeded(seed)).Run(50, [&](const Snapshot& s) {
      without.Add(s, 40, 90);
    });
    EXPECT_GT(with.fear(), without.fear() + 0.05) << seed;
    EXPECT_LT(with.mean(), 0.9 * without.mean()) << seed;
  }
}

}  // namespace
}  // namespace milieu
