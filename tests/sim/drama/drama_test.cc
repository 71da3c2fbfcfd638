#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "tests/sim/drama/stage.h"

namespace milieu {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

WorldOptions Seeded(int seed) {
  WorldOptions options;
  options.seed = seed;
  return options;
}

TEST(Steps, KeepTheirStreamsAndConstraints) {
  Scene scene(OneMinibeat(R"(steps: [
    {id: w, role: a, action: wave, duration: 2}, {role: a, action: shrug}, {role: a, action: nod},
    {role: b, emoticon: heart, during: w, delay: 0.5}, {role: b, emoticon: skull, during: w},
    {role: c, action: laugh, after: w, delay: 1}, {role: c, say: "Hello, {b} {not}"}])"));
  ASSERT_GT(PlayOut(scene), 0);
  const double start = StartOf(scene, "wave");
  EXPECT_NEAR(StartOf(scene, "nod"), start, 0.01);
  EXPECT_NEAR(StartOf(scene, "shrug"), start + 2, 0.01);
  EXPECT_NEAR(StartOf(scene, "heart"), start + 0.5, 0.01);
  EXPECT_EQ(StartOf(scene, "skull"), -1)
      << "its stream was busy until the wave was over";
  EXPECT_NEAR(StartOf(scene, "laugh"), start + 3, 0.01);
  EXPECT_EQ(scene.BehaviorsOf("c", v1::Behavior::kSpeech).at(0).speech().text(),
            "Hello, b {not}");
}

TEST(Steps, AreCutShortByTheTimeoutUnlessUninterruptible) {
  Scene scene(OneMinibeat(
      R"(timeout: 1, effects: [{attitude: [a, b], by: 0.3}], steps: [
    {role: a, action: wave, duration: 9}, {role: a, action: shrug, effects: [{attitude: [a, c], by: 0.5}]},
    {role: b, action: cry, duration: 3, uninterruptible: true, effects: [{emotion: [b, anger], by: 2}]}])"));
  EXPECT_NEAR(PlayOut(scene), 3.1, 0.06);
  EXPECT_EQ(scene.BehaviorsOf("a", v1::Behavior::kStop).at(0).stop().behavior(),
            scene.BehaviorsOf("a", v1::Behavior::kAction).at(0).id());
  EXPECT_TRUE(scene.BehaviorsOf("b", v1::Behavior::kStop).empty());
  EXPECT_EQ(AttitudeOf(scene, "a", "b"), 0.3);
  EXPECT_EQ(AttitudeOf(scene, "a", "c"), 0);
  EXPECT_EQ(scene["b"].emotion, "anger");
}

TEST(Steps, APushWaitsForReachAndFacingAndMovesItsVictim) {
  for (const char* model : {"headway", "biocrowds", "social_force"}) {
    Scene scene(
        OneMinibeat("steps: [{role: a, action: push, target: b}, {role: c, "
                    "action: cry, duration: 8}]",
                    fmt::format("locomotion: {}", model)));
    while (StartOf(scene, "push") < 0 && scene.world().time() < 8)
      scene.Run(0.05);
    const double before = scene["b"].x;
    EXPECT_LT(scene.Distance("a", "b"), 0.32 + 0.35 + 0.15) << model;
    EXPECT_LT(std::max(scene.Bearing("a", "b"), scene.Bearing("b", "a")), 36)
        << model;
    scene.Run(2);
    EXPECT_NEAR(scene["b"].x - before, 0.6, 0.25) << model;
  }
}

TEST(Steps, APairedActionGetsRoundWhoeverStandsBetween) {
  for (const double spacing : {0.45, 0.6, 0.85, 1.2}) {
    Scene scene(OneMinibeat(fmt::format(
        R"(timeout: 20, formation: {{shape: line, roles: [a, b, c], spacing: {}}},
      steps: [{{role: a, action: hit, target: c, delay: 6}}])",
        spacing)));
    PlayOut(scene);
    EXPECT_NEAR(StartOf(scene, "hit"), 8, 2) << spacing;
  }
}

TEST(Steering, ThreeByTrianglesComeToRestInTheirRegions) {
  Scene scene(OneMinibeat(
      R"(timeout: 20, until: [{elapsed: true, above: 99}], steering: [
    {role: a, triangle: {a: b, b: c, to_a: [1, 1.4], to_b: [1, 1.4], angle: [45, 75]}},
    {role: b, triangle: {a: a, b: c, to_a: [1, 1.4], to_b: [1, 1.4], angle: [45, 75], towards: 0}},
    {role: c, delay: 1, triangle: {a: a, b: b, to_a: [1, 1.4], to_b: [1, 1.4], angle: [45, 75]}}])"));
  scene.Run(0.9);
  EXPECT_EQ(scene["c"].y, 14);
  scene.Run(9);
  for (const auto& [x, y] :
       {std::pair("a", "b"), std::pair("b", "c"), std::pair("a", "c")})
    EXPECT_NEAR(scene.Distance(x, y), 1.2, 0.36);
  EXPECT_LT(scene.Bearing("b", "a"), 14);
  EXPECT_NEAR(scene.Bearing("a", "b"), 30, 20);
  const size_t events = scene.events().size();
  scene.Run(8);
  EXPECT_EQ(scene.events().size(), events);
}

TEST(Steering, OneFollowsAndOneWalksAlong) {
  Scene scene(OneMinibeat(
      R"(timeout: 30, steering: [{role: b, leave: a, distance: 16, speed: 0.9},
    {role: a, follow: b, distance: 1.5}, {role: c, along: b}])"));
  scene.Run(9);
  EXPECT_GT(scene["b"].x, 22);
  EXPECT_NEAR(scene.Distance("a", "b"), 1.5, 0.4);
  EXPECT_LT(scene.Bearing("a", "b"), 25);
  EXPECT_NEAR(scene.Distance("c", "b"), 0.6, 0.3);
  EXPECT_NEAR(scene.Bearing("b", "c"), 90, 30);
}

TEST(Formations, TakeTheirShapesInTheOpenAndInACorridor) {
  struct Shape {
    const char* name;
    double ab, ac, bc;
  };
  for (const Shape& shape :
       {Shape{"circle", 1, 1, 1}, Shape{"line", 1, 2, 1},
        Shape{"confront", 1, 1.49, 1.49}, Shape{"surround", 1, 1, 2},
        Shape{"shield", 1, 1.4, 2.4}, Shape{"allies", 1, 1.49, 1.49}}) {
    for (const bool corridor : {false, true}) {
      std::string text = OneMinibeat(fmt::format(
          "formation: {{shape: {}, roles: [a, b, c]}}", shape.name));
      if (corridor) {
        text.replace(text.find("0 0, 30 0, 30 20, 0 20, 0 0"), 27,
                     "0 9, 30 9, 30 11, 0 11, 0 9");
        text.replace(text.find("[14, 14]"), 8, "[19, 10]");
      }
      SCOPED_TRACE(text);
      Scene scene(text);
      const double end = PlayOut(scene);
      EXPECT_TRUE(end > 1 && end < 9) << end;
      EXPECT_NEAR(scene.Distance("a", "b"), shape.ab, 0.22);
      EXPECT_NEAR(scene.Distance("a", "c"), shape.ac, 0.22);
      EXPECT_NEAR(scene.Distance("b", "c"), shape.bc, 0.22);
    }
  }
}

constexpr const char* kChoosing = R"(
  minibeats: [{id: wait, until: [{elapsed: true, above: 2}]},
    {id: smile, slots: [x], when: [{attitude: [a, x], favour: 3}], steps: [{role: a, emoticon: smile, target: x}]}],
  beats: [{id: start, minibeats: [wait], next: [{to: end, steps: [{role: c, action: sigh}]}]},
    {id: end, minibeats: [smile], ending: end}])";

TEST(Choices, FollowAChangeOfAttitudeByTheNextMinibeat) {
  constexpr int kSeeds = 200;
  int chose_b = 0;
  for (int seed = 1; seed <= kSeeds; ++seed) {
    Scene scene(Staged(kChoosing), Seeded(seed));
    scene.Run(1.9);
    ASSERT_TRUE(
        scene.Send(R"({set_attitude {from: "a" to: "b" value: 0.5}})").ok());
    PlayOut(scene);
    const v1::MinibeatStarted chosen =
        scene.EventsOf(v1::Event::kMinibeat).at(1).minibeat();
    ASSERT_THAT(chosen.reason(),
                HasSubstr("a's attitude to " + chosen.slots(0).character()));
    ASSERT_GT(StartOf(scene, "sigh"), 2);
    chose_b += chosen.slots(0).character() == "b" ? 1 : 0;
  }
  EXPECT_NEAR(chose_b, kSeeds / (1 + std::exp(-1.5)), 17);
}

TEST(Choices, ASlotKeepsItsBeatsBindingAndAShutWayIsNoDeadlock) {
  std::set<std::string> bound;
  for (int seed = 1; seed <= 20; ++seed) {
    Scene scene(
        Staged(
            R"(minibeats: [{id: one, slots: [x]}, {id: two, slots: [y, x]}], beats: [
      {id: start, slots: [{id: x, among: [b, c]}], count: [2, 2], minibeats: [{to: one, first: true}, two],
       next: [{to: end, when: [{attitude: [a, b], above: 0.9}]}]}, {id: end, minibeats: [one], ending: end}])"),
        Seeded(seed));
    ASSERT_GT(PlayOut(scene), 0);
    const auto events = scene.EventsOf(v1::Event::kMinibeat);
    bound.insert(events.at(0).minibeat().slots(0).character());
    EXPECT_EQ(events.at(1).minibeat().slots(1).character(),
              events[0].minibeat().slots(0).character());
    EXPECT_THAT(events.back().minibeat().reason(),
                HasSubstr("no way on was open"));
  }
  EXPECT_THAT(bound, ElementsAre("b", "c"));
}

TEST(Choices, ThePlannerPutsTheTensestMinibeatsNearTheClimax) {
  std::string minibeats;
  std::string names;
  for (int i = 0; i < 10; ++i) {
    minibeats += fmt::format(
        "{{id: m{0}, tension: 0.{0}, steps: [{{role: a, action: talk, "
        "duration: 3}}]}},",
        i);
    names += fmt::format("m{},", i);
  }
  std::array<double, 10> tensions{};
  constexpr int kSeeds = 20;
  for (int seed = 1; seed <= kSeeds; ++seed) {
    Scene scene(Staged(fmt::format(
                    "length: [25, 40], minibeats: [{}], beats: [{{id: all, "
                    "count: [10, 10], ending: end, minibeats: [{}]}}]",
                    minibeats, names)),
                Seeded(seed));
    PlayOut(scene);
    const auto events = scene.EventsOf(v1::Event::kMinibeat);
    for (size_t i = 0; i < tensions.size(); ++i)
      tensions[i] += events.at(i).minibeat().tension() / kSeeds;
  }
  EXPECT_GT(tensions[6], tensions[0] + 0.3);
  EXPECT_GT(tensions[6], tensions[9] + 0.1);
}

constexpr const char* kTwoSteps = R"(formation: {roles: [a, b, c]}, timeout: 20,
  steps: [{id: w, role: a, action: wave, duration: 6}, {role: b, action: hug, target: c, after: w}])";

TEST(Interruption, TheSameMinibeatGoesOnAfterAFalseAlarm) {
  Scene scene(OneMinibeat(kTwoSteps, R"yaml(
places: [{id: out, area: "POLYGON ((28 0, 30 0, 30 20, 28 20, 28 0))", safe: true}]
timeline: [{time: 3, command: {start_hazard: {id: h, earthquake: {magnitude: 3}}}},
           {time: 6, command: {end_hazard: {hazard: h}}}])yaml"));
  scene.Run(5);
  EXPECT_EQ(scene["a"].activity, v1::ACTIVITY_ESCAPE);
  EXPECT_EQ(scene.world().Capture().dramas.at(0).phase(),
            v1::DramaState::PHASE_INTERRUPTED);
  ASSERT_GT(PlayOut(scene, 120), 0);
  EXPECT_THAT(MinibeatsOf(scene), ElementsAre("one"));
  EXPECT_GT(StartOf(scene, "hug"), 10);
  EXPECT_LT(scene.world().Capture().dramas.at(0).elapsed(), 12);
  EXPECT_EQ(scene.world().Debrief()->timeline_size(), 4);
}

TEST(Interruption, ADramaIsAbandonedWithoutItsCastAndStartsOverByCommand) {
  Scene scene(OneMinibeat(kTwoSteps));
  scene.Run(2);
  ASSERT_TRUE(scene.Send(R"({remove_character {character: "c"}})").ok());
  scene.Run(1);
  EXPECT_EQ(scene.world().Capture().dramas.at(0).phase(),
            v1::DramaState::PHASE_ABANDONED);
  EXPECT_EQ(scene["a"].activity, v1::ACTIVITY_IDLE);
  EXPECT_EQ(scene.Send(R"({start_drama {drama: "play"}})").code(),
            absl::StatusCode::kNotFound);
  EXPECT_EQ(scene.Send(R"({start_drama {drama: "plai"}})").code(),
            absl::StatusCode::kNotFound);
  EXPECT_THAT(
      scene.Send(R"({start_drama {drama: "play" cast {key: "c" value: "a"}}})")
          .ToString(),
      HasSubstr("two roles"));
  ASSERT_TRUE(scene
                  .Send(R"({add_character {id: "d" position {x: 9 y: 9}}},
                            {start_drama {drama: "play" cast {key: "c" value: "d"}}})")
                  .ok());
  ASSERT_GT(PlayOut(scene), 0);
  EXPECT_EQ(
      scene.BehaviorsOf("b", v1::Behavior::kAction).at(0).action().target(),
      "d");
}

TEST(DramaActivity, PlaysManyAtOnceAndHasOneWaitForItsCast) {
  std::string dramas;
  for (int i = 0; i <= 20; ++i) {
    dramas += fmt::format(
        "- {{id: d{}, cast: {{x: p{}, y: p{}}}, script: {}}}\n", i,
        i % 20 * 2 + 1, i % 20 * 2 + 2,
        i > 0
            ? "*s"
            : R"(&s {roles: [x, y], beats: [{id: b, minibeats: [m], ending: end}],
        minibeats: [{id: m, timeout: 60, steps: [{role: x, action: handshake, target: y}]}]})");
  }
  Scene scene(
      "floor: {walkable: \"POLYGON ((0 0, 14 0, 14 14, 0 14, 0 0))\"}\ncrowds: "
      "[{id: p, count: 40}]\ndramas:\n" +
      dramas);
  scene.Run(1);
  EXPECT_EQ(scene.EventsOf(v1::Event::kMinibeat).size(), 20);
  EXPECT_EQ(scene.world().Capture().dramas.at(20).phase(),
            v1::DramaState::PHASE_WAITING);
  scene.Run(40);
  EXPECT_EQ(scene.EventsOf(v1::Event::kEnding).size(), 21);
  EXPECT_EQ(scene.world().Debrief().status().code(),
            absl::StatusCode::kInvalidArgument);
}

struct Flaw {
  std::string script;
  std::string message;
};

TEST(Checks, NameEachFlawOfAScript) {
  const std::string one = "minibeats: [{id: m}], ";
  const auto in = [](const std::string& entries) {
    return "beats: [{id: b, minibeats: [m], ending: e}], minibeats: [{id: m, " +
           entries + "}]";
  };
  for (const Flaw& flaw : std::vector<Flaw>{
           {one + "beats: [{id: b, minibeats: [m]}]",
            "beats[0]: \"b\" is a dead end"},
           {one + "beats: [{id: b, minibeats: [m], next: [b]}]",
            "none of its transitions leads to an ending"},
           {one + "beats: [{id: b, minibeats: [n], ending: e}]",
            "there is no minibeat \"n\""},
           {"beats: []", "minibeats: must have 1 to 1000 entries"},
           {in("steps: [{role: a, action: slapp}]"),
            "steps[0].action: there is no action \"slapp\"; did you mean "
            "\"slap\""},
           {in("steps: [{role: a, emoticon: hart}]"),
            "there is no emoticon \"hart\""},
           {in("steps: [{role: a, action: slap}]"), "give it a `target`"},
           {in("steps: [{role: x, action: nod}]"),
            "steps[0].role: there is no role or slot \"x\""},
           {in("steps: [{id: p, role: a, action: nod, after: q}, {id: q, role: "
               "b, action: nod, during: p}]"),
            "cycle of constraints through \"p\", \"q\""},
           {in("steps: [{role: a, action: wave, after: q}, {id: q, role: a, "
               "action: shrug}]"),
            "cycle of constraints"},
           {in("slots: [x, y], steps: [{role: a, action: nod, target: b}]"),
            "can never be bound"},
           {in("when: [{emotion: [a, envy]}]"), "there is no emotion \"envy\""},
           {in("when: [{attitude: [a, b], above: 0.5, below: 0.2}]"),
            "can never hold"},
           {in("effects: [{attitude: [a, a], by: 1}]"), "twice"},
           {in("steering: [{role: a, triangle: {a: b, b: c, to_a: [2, 1], "
               "to_b: [1, .nan]}}]"),
            "to_a: is empty"},
           {in("formation: {roles: [a, a]}"), "is taken"}}) {
    EXPECT_THAT(FaultsOf(Staged(flaw.script)), HasSubstr(flaw.message));
  }
  std::string uncast = OneMinibeat("");
  uncast.replace(uncast.find("id: c,"), 6, "id: d,");
  EXPECT_THAT(FaultsOf(uncast), HasSubstr("the role \"c\" is unbound"));
}

}  // namespace
}  // namespace milieu
