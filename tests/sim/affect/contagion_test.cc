#include "sim/affect/contagion.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "tests/sim/support/scene.h"
#include "tests/sim/support/watch.h"

namespace milieu {
namespace {

using testing::AllOf;
using testing::HasSubstr;

double Level(Scene& scene, const std::string& id, const char* emotion) {
  return scene.world().Capture().Level(scene[id], emotion);
}

// Ann at the origin faces Bo, who is 1 m off unless `bo` says otherwise.
std::string EmotionalPair(const std::string& emotion, const std::string& ann,
                          const std::string& bo = "position: [1, 0]",
                          const std::string& more = "") {
  return fmt::format(R"yaml(
floor: {{walkable: "POLYGON ((-9 -9, 9 -9, 9 9, -9 9, -9 -9), (-5 0.6, 5 0.6, 5 0.7, -5 0.7, -5 0.6))"}}
emotions: [{{id: red, {}}}]
characters:
  - {{id: ann, position: [0, 0], affect: {{{}}}}}
  - {{id: bo, {}, affect: {{group: kin, emotions: [{{emotion: red, level: 0.9, susceptibility: 0}}]}}}}
{})yaml",
                     emotion, ann, bo, more);
}

double Caught(const std::string& scenario, double seconds = 2) {
  Scene scene(scenario);
  scene.Run(seconds);
  return Level(scene, "ann", "red");
}

TEST(Bosse, MatchesTheReferenceValues) {
  const auto rate = [](float own, float other, float channel, float eta,
                       float beta) {
    return channel *
           BosseDrive({.level = own, .amplification = eta, .bias = beta},
                      other);
  };
  EXPECT_NEAR(rate(0.2F, 0.9F, 0.125F, 0, 0.5F), 0.0875, 1e-6);
  EXPECT_NEAR(rate(0.9F, 0.2F, 0.125F, 0.5F, 1), -0.0425, 1e-6);
  EXPECT_NEAR(rate(0.6F, 0.6F, 0.25F, 1, 0), -0.06, 1e-6);
  EXPECT_NEAR(rate(0.6F, 0.6F, 0.25F, 1, 1), 0.06, 1e-6);
}

TEST(Bosse, AWorldFollowsTheEquationAtAnyTickRate) {
  for (const int rate : {5, 12, 20, 60}) {
    // The channel is 0.5 * 0.5 / 2 m.
    const double level = Caught(
        EmotionalPair("", "emotions: [{emotion: red, level: 0.2}]",
                      "position: [2, 0]", fmt::format("tick_rate: {}", rate)),
        4);
    EXPECT_NEAR(level, 0.9 - 0.7 * std::exp(-0.125 * 4), 0.005) << rate;
  }
}

TEST(Bosse, AffinityAppliesOnlyBetweenGroups) {
  const std::string aloof = "emotions: [{emotion: red, affinity: 0}]";
  EXPECT_EQ(Caught(EmotionalPair("", aloof)), 0);
  EXPECT_GT(Caught(EmotionalPair("", "group: kin, " + aloof)), 0.3);
  EXPECT_GT(
      Caught(EmotionalPair("", aloof, "position: [1, 0]",
                           "conversations: [{id: chat, members: [ann, bo]}]")),
      0.3);
}

TEST(Contagion, StopsAtWallsShutDoorsAndItsReach) {
  for (const char* rule : {"rule: bosse", "rule: emergency"}) {
    EXPECT_GT(Caught(EmotionalPair(rule, "", "position: [2, 0.3]")), 0.02);
    EXPECT_EQ(Caught(EmotionalPair(rule, "", "position: [2, 1]")), 0);
    EXPECT_EQ(Caught(EmotionalPair(rule, "", "position: [2.6, 0]")), 0);
    EXPECT_EQ(
        Caught(EmotionalPair(
            rule, "", "position: [2, 0]",
            "doors: [{id: d, from: [1, -9], to: [1, 0.65], closed: true}]")),
        0);
    EXPECT_EQ(
        Caught(EmotionalPair(
            rule, "", "position: [2, 0]",
            "doors: [{id: d, to: [1, -9], from: [1, 0.65], closed: true}]")),
        0);
  }
  EXPECT_EQ(Caught(EmotionalPair("rule: none", "")), 0);
}

TEST(Contagion, TheEmergencyRuleAddsWhatIsExpressedInTheSector) {
  const double expressed = 0.9 * Personality().ExpressionFactor();
  EXPECT_NEAR(Caught(EmotionalPair("rule: emergency", "")),
              2 * 0.25 * expressed / (1 + std::exp(1)), 1e-3);
  EXPECT_GT(
      Caught(EmotionalPair("rule: emergency", "", "position: [0.6, -0.9]")),
      0.05);
  EXPECT_EQ(
      Caught(EmotionalPair("rule: emergency", "", "position: [0.4, -0.9]")), 0);
}

TEST(Contagion, KeepsEveryLevelInRangeAtAnyDensityAndRate) {
  for (int seed = 1; seed <= Tier(8, 200); ++seed) {
    Random random(seed, 0, 0, Purpose::kSpot);
    Scene scene(
        fmt::format(
            R"yaml(
floor: {{walkable: "POLYGON ((0 0, 5 0, 5 5, 0 5, 0 0))"}}
tick_rate: {}
emotions: [{{id: red, rule: {}, rate: {}, reach: {}, decay: {}}}]
crowds:
  - id: p
    count: {}
    affect: {{emotions: [{{emotion: red, level: &any {{uniform: {{min: 0, max: 1}}}}, expressiveness: *any, susceptibility: *any, amplification: *any, bias: *any, affinity: *any}}]}}
)yaml",
            5 + random.Below(60), seed % 2 == 0 ? "bosse" : "emergency",
            std::pow(10, random.Uniform(-1, 2)), random.Uniform(0.5F, 6),
            seed % 3 == 0 ? random.Uniform(0, 10) : 0, 2 + random.Below(170)),
        Seeded(seed));
    scene.Run(2, [](const Snapshot& snapshot) {
      for (const float level : snapshot.levels)
        ASSERT_TRUE(level >= 0 && level <= 1) << level;
    });
  }
}

TEST(Personality, TheTypesHaveThePapersValues) {
  const auto type = [](v1::Personality::Type type) {
    v1::Personality personality;
    personality.set_type(type);
    const Personality drawn = Personality::Draw(personality, 1, 1);
    return std::pair(drawn.ExpressionFactor(), drawn.FearExponent());
  };
  EXPECT_EQ(type(v1::Personality::TYPE_NEUROTIC), std::pair(1.25F, 0.5F));
  EXPECT_EQ(type(v1::Personality::TYPE_CONSCIENTIOUS), std::pair(0.75F, 1.0F));
  EXPECT_EQ(type(v1::Personality::TYPE_OUTGOING), std::pair(1.25F, 2.0F));
}

TEST(Emotion, CommandsReachACharacterAGroupOrAnAreaAndTheFaceFollows) {
  Scene scene(EmotionalPair(
      "rule: none, expression: anger", "", "position: [5, 0]",
      R"yaml(places: [{id: east, area: "POLYGON ((4 -1, 6 -1, 6 0.5, 4 0.5, 4 -1))"}])yaml"));
  ASSERT_TRUE(
      scene
          .Send(R"({set_emotion {emotion: "red" value: 0.5 character: "ann"}},
                            {shift_emotion {emotion: "red" value: -0.2 group: "kin"}},
                            {shift_emotion {emotion: "red" value: -0.1 place: "east"}},
                            {shift_emotion {emotion: "red" value: 1 circle {centre {} radius: 1}}})")
          .ok());
  EXPECT_EQ(Level(scene, "ann", "red"), 1);
  EXPECT_NEAR(Level(scene, "bo", "red"), 0.6, 1e-6);
  EXPECT_EQ(scene["ann"].emotion, "red");
  scene.Run(5);
  const std::vector<v1::Behavior> faces =
      scene.BehaviorsOf("ann", v1::Behavior::kFace);
  ASSERT_EQ(faces.size(), 1);
  EXPECT_EQ(faces[0].face().units(0).number(), 4);
  EXPECT_EQ(faces[0].face().units(0).amount(), 1);
  EXPECT_THAT(scene.Send(R"({set_emotion {emotion: "rage" character: "ann"}})")
                  .ToString(),
              HasSubstr("no emotion \"rage\""));
  EXPECT_THAT(
      scene
          .Send(R"({set_emotion {emotion: "red" value: 1.5 character: "ann"}})")
          .ToString(),
      HasSubstr("set_emotion.value"));
  EXPECT_THAT(
      FaultsOf(EmotionalPair("", "emotions: [{emotion: rde, level: 2}]")),
      AllOf(HasSubstr("did you mean \"red\""),
            HasSubstr("level: 2 is out of range")));
}

TEST(Emotion, ADominantEmotionsGoalOverridesTheOwnWhileItLasts) {
  Scene scene(EmotionalPair("rule: none, goal: [-5, -5]", "",
                            "position: [1, 0], goal: [5, -5]"));
  scene.Run(15);
  EXPECT_NEAR(scene["bo"].x, -5, 0.03);
  ASSERT_TRUE(
      scene.Send(R"({set_emotion {emotion: "red" value: 0 character: "bo"}})")
          .ok());
  scene.Run(15);
  EXPECT_NEAR(scene["bo"].x, 5, 0.03);
}

TEST(Emotion, ShowsInGaitDistanceAndTalk) {
  const auto run = [](double level) {
    Scene scene(fmt::format(R"yaml(
floor: {{walkable: "POLYGON ((0 0, 900 0, 900 9, 0 9, 0 0))"}}
emotions: [{{id: sadness, rule: none}}]
characters:
  - {{id: ann, position: [3, 6], affect: &mood {{emotions: [{{emotion: sadness, level: {}}}]}}}}
  - {{id: bo, position: [4, 6]}}
  - {{id: cy, position: [3.5, 7]}}
  - {{id: walker, position: [9, 2], goal: [899, 2], affect: *mood}}
conversations: [{{id: chat, members: [ann, bo, cy], locked: true}}])yaml",
                            level));
    scene.Run(500);
    return std::tuple(scene["walker"].x,
                      scene.world().Capture().conversations[0].radius,
                      scene.BehaviorsOf("ann", v1::Behavior::kSpeech).size());
  };
  const auto [calm_way, calm_radius, calm_turns] = run(0);
  const auto [sad_way, sad_radius, sad_turns] = run(1);
  EXPECT_LT(sad_way, 0.7 * calm_way);
  EXPECT_GT(sad_radius, calm_radius);
  EXPECT_LT(sad_turns, 0.85 * calm_turns);
}

// The claims of Fortes Neto, Pelachaud and Musse.

// The ids of those whom a chain of neighbours within reach links to the first.
std::vector<bool> Linked(const Snapshot& snapshot) {
  const auto& people = snapshot.characters;
  std::vector<bool> linked(people.size());
  std::vector<size_t> open = {0};
  linked[0] = true;
  while (!open.empty()) {
    const CharacterSnapshot& from = people[open.back()];
    open.pop_back();
    for (size_t i = 0; i < people.size(); ++i) {
      if (linked[i] ||
          std::hypot(people[i].x - from.x, people[i].y - from.y) > 2.301)
        continue;
      linked[i] = true;
      open.push_back(i);
    }
  }
  return linked;
}

TEST(Standing, TheShareThatTurnsRedGrowsWithDensityAndTheIsolatedStayBlue) {
  std::vector<double> medians;
  for (const char* scenario : {"standing-50", "standing-80", "standing-110"}) {
    std::vector<double> shares;
    for (int seed = 1; seed <= Tier(7, 51); ++seed) {
      Scene scene(scenario, Seeded(seed));
      scene.Run(120);
      const Snapshot end = scene.world().Capture();
      const std::vector<bool> linked = Linked(end);
      double red = 0;
      for (size_t i = 0; i < linked.size(); ++i) {
        EXPECT_TRUE(linked[i] || end.characters[i].emotion == "blue");
        red += end.characters[i].emotion == "red" ? 1 : 0;
      }
      shares.push_back(red / static_cast<double>(linked.size()));
    }
    std::ranges::sort(shares);
    medians.push_back(shares[shares.size() / 2]);
    RecordProperty(scenario, std::to_string(medians.back()));
  }
  EXPECT_LT(medians[0], medians[1]);
  EXPECT_LT(medians[1], medians[2]);
  EXPECT_GT(medians[2], 0.8);
}

TEST(Counterflow, AShySusceptibleGroupTurnsAndLouderOrLargerOnesResist) {
  for (int seed = 1; seed <= Tier(3, 50); ++seed) {
    Scene scene("counterflow", Seeded(seed));
    scene.Run(30);
    const Snapshot end = scene.world().Capture();
    std::map<std::string, std::vector<float>> levels;
    for (const CharacterSnapshot& c : end.characters)
      levels[c.id.substr(0, c.id.find_first_of("0123456789"))].push_back(
          end.Level(c, "red"));
    const auto most = [&](const char* group) {
      return std::ranges::max(levels.at(group));
    };
    const float shy = std::ranges::min(levels.at("shy-open"));
    EXPECT_GT(shy, 0.8) << seed;
    EXPECT_LT(most("loud-open-large"), std::ranges::min(levels.at("loud-open")))
        << seed;
    for (const char* group :
         {"shy-closed", "loud-open", "loud-closed", "loud-open-large"})
      EXPECT_LT(most(group), shy) << group << " " << seed;
  }
}

TEST(EmergentLeader, MostCatchRedManyAtSecondHandAndFollowToTheExit) {
  for (int seed = 1; seed <= Tier(2, 30); ++seed) {
    Scene scene("emergent-leader", Seeded(seed));
    std::map<std::string, bool> met_while_blue;
    scene.Run(180, [&](const Snapshot& snapshot) {
      if (snapshot.characters.empty() || snapshot.characters[0].id != "source")
        return;
      const CharacterSnapshot& source = snapshot.characters[0];
      for (const CharacterSnapshot& c : snapshot.characters) {
        if (c.emotion == "blue" &&
            std::hypot(c.x - source.x, c.y - source.y) < 3.5)
          met_while_blue[c.id] = true;
      }
    });
    int second_hand = 0;
    for (const v1::Event& event : scene.EventsOf(v1::Event::kExited))
      second_hand += met_while_blue[event.exited().character()] ? 0 : 1;
    EXPECT_GT(scene.world().exited(), 88) << seed;
    EXPECT_GT(second_hand, 30) << seed;
  }
}

}  // namespace
}  // namespace milieu
