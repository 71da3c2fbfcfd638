#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <utility>

#include "tests/sim/drama/stage.h"

namespace milieu {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr const char* kEmptyHall =
    "floor: {walkable: \"POLYGON ((0 0, 30 0, 30 20, 0 20, 0 0))\"}\n";

void Must(Scene& scene, const std::string& commands,
          const std::string& actor = "tester") {
  const absl::Status status = scene.Send(commands, actor);
  ASSERT_TRUE(status.ok()) << status;
}

std::string Take(const std::string& id, double grace = 1000) {
  return fmt::format(R"({{take_character {{character: "{}" grace: {}}}}})", id,
                     grace);
}

std::string Enter(double x, double y) {
  return fmt::format(
      R"({{take_character {{grace: 1000 avatar {{id: "me" position {{x: {} y: {}}}}}}}}})",
      x, y);
}

std::string Pose(const std::string& id, double x, double y,
                 double heading = 0) {
  return fmt::format(
      R"({{set_pose {{character: "{}" position {{x: {} y: {}}} heading: {}}}}})",
      id, x, y, heading);
}

std::string Perform(const std::string& id, const std::string& action,
                    const std::string& target = "") {
  return fmt::format(
      R"({{perform {{character: "{}" action: "{}" target: "{}"}}}})", id,
      action, target);
}

// Along +x at 1 m/s, with a pose for each tick.
void Walk(Scene& scene, const std::string& id, double to_x,
          const std::function<void(const Snapshot&)>& watch = nullptr) {
  while (scene[id].x < to_x - 0.01) {
    Must(scene, Pose(id, scene[id].x + 0.05, scene[id].y));
    scene.Run(0.05, watch);
  }
}

TEST(UserControlActivity, TheLatestPoseWinsAndNeverLiesInAWall) {
  Scene scene(kEmptyHall);
  Must(scene, Enter(5, 5));
  Must(scene, Pose("me", 6, 5) + "," + Pose("me", 7, 6, 90));
  scene.Run(2);
  EXPECT_EQ(scene["me"].x, 7);
  EXPECT_EQ(scene["me"].heading, 90);
  EXPECT_EQ(scene["me"].velocity_x, 0);
  EXPECT_EQ(scene["me"].holder, "tester");
  EXPECT_EQ(scene["me"].activity, v1::ACTIVITY_CONTROLLED);
  Must(scene, Pose("me", 7, -3));
  scene.Run(0.05);
  EXPECT_NEAR(scene["me"].y, 0.16, 0.01);
  EXPECT_EQ(
      scene.Send(R"({set_pose {character: "me" position {x: nan}}})").code(),
      absl::StatusCode::kInvalidArgument);
  Must(scene, R"({set_goal {character: "me" goal {point {x: 9 y: 2}}}})");
  scene.Run(5);
  EXPECT_NEAR(scene["me"].x, 9, 0.05);
  Must(scene, R"({release_character {character: "me"}})");
  EXPECT_EQ(scene.world().population(), 0);
}

TEST(UserControlActivity, HasOneHolderUntilTheGracePeriodIsOver) {
  Scene scene(std::string(kEmptyHall) +
              "characters: [{id: a, position: [2, 2], goal: [28, 2]}]");
  EXPECT_EQ(scene.Send(Take("a"), "").code(),
            absl::StatusCode::kInvalidArgument);
  EXPECT_EQ(scene.Send(Pose("a", 3, 3), "ann").code(),
            absl::StatusCode::kFailedPrecondition);
  Must(scene, Take("a", 2), "ann");
  scene.Run(1.5);
  Must(scene, Pose("a", 3, 2), "ann");
  scene.Run(1.5);
  for (const std::string& command :
       {Take("a"), Pose("a", 4, 4), Perform("a", "wave"),
        std::string(R"({release_character {character: "a"}})")})
    EXPECT_THAT(scene.Send(command, "bo").ToString(),
                HasSubstr("is held by \"ann\""));
  EXPECT_EQ(scene["a"].x, 3);
  scene.Run(3);
  EXPECT_EQ(scene["a"].holder, "");
  EXPECT_GT(scene["a"].x, 5) << "it has taken up its goal again";
  EXPECT_EQ(scene.EventsOf(v1::Event::kControlChanged)
                .back()
                .control_changed()
                .change(),
            v1::ControlChanged::CHANGE_LAPSED);
  Must(scene, Take("a"), "bo");
}

TEST(UserControlActivity, AnAvatarOutlivesItsGraceForItsOwnerAlone) {
  Scene scene(kEmptyHall);
  Must(scene, Enter(5, 5) + "," + Take("me", 1) + "," + Pose("me", 8, 8),
       "ann");
  scene.Run(2);
  EXPECT_EQ(scene["me"].holder, "");
  EXPECT_EQ(scene.Send(Enter(5, 5), "bo").code(),
            absl::StatusCode::kAlreadyExists);
  Must(scene, Enter(5, 5), "ann");
  EXPECT_EQ(scene["me"].x, 8);
  EXPECT_EQ(scene
                .Send(R"({release_character {character: "me"}},)" +
                          Perform("me", "wave"),
                      "ann")
                .code(),
            absl::StatusCode::kNotFound);
}

TEST(Avatars, AreGivenWayToLookedAtAndKeptClearOf) {
  for (const double attitude : {-0.9, 0.0, 0.9}) {
    Scene scene(std::string(kEmptyHall) +
                R"(characters: [{id: a, position: [10, 10.1], heading: 180},
      {id: walker, position: [22, 10], goal: [2, 10], delay: 9}])");
    Must(scene,
         Enter(4, 10) +
             fmt::format(
                 R"(, {{set_attitude {{from: "a" to: "me" value: {}}}}})",
                 attitude));
    bool looked = false;
    double overlap = 0;
    Walk(scene, "me", 9.6, [&](const Snapshot& snapshot) {
      looked = looked || snapshot.characters[0].gaze_character == "me";
      overlap = std::max(overlap, WorstOverlap(snapshot));
    });
    double nearest = 99;
    scene.Run(20, [&](const Snapshot&) {
      nearest = std::min(nearest, scene.Distance("me", "walker"));
    });
    EXPECT_TRUE(looked);
    EXPECT_LT(overlap, 0.01);
    EXPECT_GT(nearest, 0.65);
    EXPECT_GT(scene.Distance("me", "a"),
              attitude < 0 ? 1.7 : 0.74 - 0.45 * attitude);
  }
}

TEST(Avatars, GetRoomInACircleCatchNoTurnsAndPassOnEmotion) {
  Scene scene(std::string(kEmptyHall) + R"(
emotions: [{id: joy}]
characters: [{id: a, position: [10, 10.5]}, {id: b, position: [10, 9.5]}, {id: c, position: [10.8, 10]}]
conversations: [{id: chat, members: [a, b, c], locked: true}])");
  scene.Run(8);
  Must(scene,
       Enter(5, 10) +
           R"(, {set_emotion {character: "me" emotion: "joy" value: 1}})");
  Walk(scene, "me", 9.3);
  scene.Run(25);
  EXPECT_EQ(scene["me"].conversation, "chat");
  const ConversationSnapshot circle =
      scene.world().Capture().conversations.at(0);
  for (const char* id : {"me", "a", "b", "c"})
    EXPECT_NEAR(std::hypot(scene[id].x - circle.x, scene[id].y - circle.y),
                circle.radius, 0.2)
        << id;
  EXPECT_TRUE(scene.BehaviorsOf("me", v1::Behavior::kSpeech).empty());
  EXPECT_TRUE(std::ranges::any_of(scene.events(), [](const v1::Event& e) {
    return e.behavior().speech().addressee() == "me";
  }));
  EXPECT_EQ(scene["a"].emotion, "joy");
  Must(scene, Pose("me", 3, 3));
  scene.Run(1);
  EXPECT_EQ(scene["me"].conversation, "");
}

TEST(Avatars, TouchOnlyWithinReachAndAreJudgedByWitnesses) {
  Scene scene(std::string(kEmptyHall) +
              "characters: [{id: a, position: [10, 10]}, {id: witness, "
              "position: [10, 13]}]");
  Must(scene, Enter(7, 10) + "," + Perform("me", "push", "a"));
  scene.Run(3.5);
  EXPECT_TRUE(scene.EventsOf(v1::Event::kActed).at(0).acted().missed());
  EXPECT_EQ(scene["a"].x, 10);
  Must(scene, Pose("me", 9.4, 10) + "," + Perform("me", "push"));
  scene.Run(2);
  const v1::Event acted = scene.EventsOf(v1::Event::kActed).at(1);
  EXPECT_EQ(acted.actor(), "tester");
  EXPECT_EQ(acted.acted().target(), "a");
  EXPECT_GT(scene["a"].x, 10.6);
  EXPECT_GT(StartOf(scene, "stagger"), 3.5);
  EXPECT_LT(AttitudeOf(scene, "a", "me"), AttitudeOf(scene, "witness", "me"));
  EXPECT_LT(AttitudeOf(scene, "witness", "me"), 0);
  EXPECT_THAT(scene.Send(Perform("me", "wav")).ToString(),
              HasSubstr("did you mean \"wave\""));
}

constexpr const char* kBranching = R"(
  minibeats: [{id: ask, timeout: 5, until: [{acts: a}, {distance: [a, b], below: 1}]}, {id: waved}, {id: near}, {id: stared}, {id: ignored}],
  beats: [{id: start, minibeats: [ask], next: [end]}, {id: end, ending: end, minibeats: [
    {to: waved, when: [{did: [a, wave]}, {conduct: a}]}, {to: near, when: [{intrusions: a}]},
    {to: stared, when: [{gaze: [a, b], above: 0.8}, {acts: a, below: 1}, {distance: [a, b], above: 1}]},
    {to: ignored, when: [{gaze: [a, b], below: 0.2}, {held: a}]}]}])";

TEST(Avatars, BranchADramaByActionDistanceAndGaze) {
  for (const auto& [commands, outcome] :
       {std::pair(Perform("a", "wave"), "waved"),
        std::pair(Pose("a", 15.4, 10), "near"),
        std::pair(Pose("a", 12, 10), "stared"),
        std::pair(Pose("a", 12, 10, -90), "ignored")}) {
    Scene scene(Staged(kBranching));
    Must(scene, Take("a"));
    scene.Run(0.6);
    Must(scene, commands);
    ASSERT_GT(PlayOut(scene), 0);
    EXPECT_THAT(MinibeatsOf(scene), ElementsAre("ask", outcome));
    EXPECT_EQ(scene.world().Debrief()->intrusions_size(),
              outcome == std::string("near") ? 1 : 0);
  }
}

TEST(Avatars, ABlowThatFallsShortCountsInADrama) {
  Scene scene(OneMinibeat(
      "timeout: 30, until: [{conduct: a, below: -0.5}, {did: [a, push]}]"));
  Must(scene, Take("a") + "," + Perform("a", "push", "b"));
  EXPECT_NEAR(PlayOut(scene), 3, 0.11);
  EXPECT_EQ(scene.world().Debrief()->timeline(1).text(), "missed");
}

TEST(Avatars, ArePromptedAndNeverWaitedForForEver) {
  for (const bool obliges : {true, false}) {
    Scene scene(OneMinibeat(
        R"(timeout: 600, steps: [{id: w, role: a, action: wave, target: b, effects: [{attitude: [c, a], by: 0.5}]},
      {role: b, action: laugh, after: w}])"));
    Must(scene, Take("a"));
    scene.Run(1);
    EXPECT_EQ(scene.EventsOf(v1::Event::kPrompt).at(0).prompt().action(),
              "wave");
    if (obliges) Must(scene, Perform("a", "wave"));
    EXPECT_GT(PlayOut(scene, 8), 0);
    EXPECT_EQ(StartOf(scene, "wave") > 0, obliges);
    EXPECT_EQ(AttitudeOf(scene, "c", "a"), obliges ? 0.5 : 0);
    EXPECT_GT(StartOf(scene, "laugh"), 2);
  }
}

TEST(UserControlActivity, CarriesOnAlikeAfterARestoreAtAnyTick) {
  const std::string text = Staged(
      kBranching, "crowds: [{id: p, count: 60, social: {mingles: true}}]");
  Scene original(text);
  Scene restored(text);
  Must(original, Take("a", 3) + "," + Enter(3, 3));
  for (int tick = 0; tick < 140; ++tick) {
    std::string commands = Pose("me", 3 + 0.1 * tick, 3 + 0.05 * tick);
    if (tick % 9 == 0)
      commands += "," + Perform("me", tick % 2 == 0 ? "shout" : "hug");
    if (tick % 2 == 0) Must(original, commands);
    ASSERT_TRUE(restored.world().Restore(original.world().Save()).ok());
    for (Scene* scene : {&original, &restored}) {
      if (tick % 2 == 1) Must(*scene, commands);
      scene->Run(0.05);
    }
    ASSERT_EQ(restored.world().Hash(), original.world().Hash()) << tick;
  }
}

}  // namespace
}  // namespace milieu
