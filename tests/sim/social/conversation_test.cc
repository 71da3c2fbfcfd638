#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <string>
#include <utility>

#include "tests/sim/support/scene.h"
#include "tests/sim/support/watch.h"

namespace milieu {
namespace {

using testing::AllOf;
using testing::HasSubstr;

// Four who talk, and two who stand apart. `settings` go into the conversation.
std::string Four(const std::string& settings = "",
                 const std::string& ann = "") {
  return fmt::format(R"yaml(
floor: {{walkable: "POLYGON ((0 0, 20 0, 20 20, 0 20, 0 0), (3 12, 8 12, 8 12.2, 3 12.2, 3 12))"}}
characters:
  - {{id: ann, position: [10.6, 10], social: {{{}}}}}
  - {{id: bo, position: [10, 10.6]}}
  - {{id: cy, position: [9.4, 10]}}
  - {{id: di, position: [10, 9.4]}}
  - {{id: ed, position: [5, 15]}}
  - {{id: flo, position: [5, 8]}}
conversations: [{{id: chat, members: [ann, bo, cy, di], locked: true, {}}}]
)yaml",
                     ann, settings);
}

std::vector<v1::Event> Speeches(const Scene& scene) {
  std::vector<v1::Event> speeches;
  for (const v1::Event& event : scene.events()) {
    if (event.behavior().has_speech()) speeches.push_back(event);
  }
  return speeches;
}

size_t Count(const Scene& scene, const char* id, v1::Behavior::KindCase kind) {
  return scene.BehaviorsOf(id, kind).size();
}

TEST(Conversation, StreamsEveryKindOfAct) {
  Scene scene(Four());
  scene.Run(300);
  for (const auto kind :
       {v1::Behavior::kSpeech, v1::Behavior::kFeedback, v1::Behavior::kHead,
        v1::Behavior::kGesture, v1::Behavior::kPosture, v1::Behavior::kGaze}) {
    EXPECT_GT(Count(scene, "bo", kind), 0) << kind;
  }
  EXPECT_EQ(Count(scene, "ed", v1::Behavior::kSpeech), 0);
}

TEST(Conversation, TalkativenessSharesOutTheTurns) {
  Scene silent(Four("", "talkativeness: 0"));
  Scene chatty(Four("", "talkativeness: 1"));
  silent.Run(600);
  chatty.Run(600);
  EXPECT_EQ(Count(silent, "ann", v1::Behavior::kSpeech), 0);
  EXPECT_GT(Count(chatty, "ann", v1::Behavior::kSpeech),
            0.3 * Speeches(chatty).size());
}

TEST(Conversation, ADebateHasLongerTurnsAndMoreInterruptions) {
  const auto run = [](const char* kind) {
    Scene scene(Four(kind));
    scene.Run(1200);
    const std::vector<v1::Event> speeches = Speeches(scene);
    double interruptions = 0;
    for (const v1::Event& event : speeches)
      interruptions += event.behavior().speech().interrupting() ? 1 : 0;
    return std::pair(speeches.size(), interruptions);
  };
  const auto [casual_turns, casual_interruptions] = run("kind: casual");
  const auto [debate_turns, debate_interruptions] = run("kind: debate");
  EXPECT_LT(debate_turns, 0.8 * casual_turns);
  EXPECT_GT(debate_interruptions, 2 * casual_interruptions);
}

TEST(Conversation, AskingTheWayMeetsRoundAWallPointsAndEnds) {
  Scene scene(Four());
  ASSERT_TRUE(
      scene
          .Send(
              R"({start_conversation {members: ["flo", "ed"] kind: KIND_DIRECTIONS}})")
          .ok());
  scene.Run(60);
  const auto first =
      std::ranges::find_if(scene.events(), [](const v1::Event& event) {
        return event.behavior().speech().conversation().starts_with('#');
      });
  ASSERT_NE(first, scene.events().end());
  EXPECT_EQ(first->behavior().character(), "flo");
  EXPECT_GT(first->time(), 3);
  bool pointed = false;
  for (const v1::Behavior& behavior :
       scene.BehaviorsOf("ed", v1::Behavior::kGesture))
    pointed |= behavior.gesture().has_target();
  EXPECT_TRUE(pointed);
  EXPECT_EQ(scene["ed"].conversation, "");
}

TEST(Conversation, GivenLinesAreSpokenInOrderAndCanInterrupt) {
  Scene scene(Four("scripted: true"));
  scene.Run(5);
  ASSERT_TRUE(
      scene
          .Send(
              R"({say {character: "ann" text: "Hello <all>" duration: 2 addressee: "cy"}},
                            {say {character: "bo" text: "A long story" duration: 30}})")
          .ok());
  scene.Run(5);
  ASSERT_TRUE(
      scene
          .Send(
              R"({say {character: "cy" text: "Stop!" interrupt: true}}, {say {character: "ed" text: "Hm."}})")
          .ok());
  scene.Run(20);
  const std::vector<v1::Event> speeches = Speeches(scene);
  ASSERT_EQ(speeches.size(), 4);
  EXPECT_EQ(speeches[0].behavior().speech().text(), "Hello <all>");
  EXPECT_EQ(speeches[0].behavior().speech().addressee(), "cy");
  EXPECT_NEAR(speeches[1].time(), speeches[0].time() + 2.4, 0.4);
  EXPECT_EQ(speeches[2].behavior().speech().conversation(), "");
  EXPECT_TRUE(speeches[3].behavior().speech().interrupting());
  ASSERT_EQ(Count(scene, "bo", v1::Behavior::kStop), 1);
  EXPECT_EQ(scene.BehaviorsOf("bo", v1::Behavior::kStop)[0].stop().behavior(),
            speeches[1].behavior().id());
}

TEST(Conversation, ALongLineGetsNodsAndGesturesAsItGoes) {
  Scene scene(Four("scripted: true", "animation: 1"));
  ASSERT_TRUE(
      scene
          .Send(
              R"({say {character: "ann" text: "Once upon a time" duration: 300}})")
          .ok());
  scene.Run(60);
  EXPECT_GT(Count(scene, "bo", v1::Behavior::kHead), 1);
  EXPECT_GT(Count(scene, "ann", v1::Behavior::kGesture), 20);
  for (const v1::Behavior& gesture :
       scene.BehaviorsOf("ann", v1::Behavior::kGesture))
    EXPECT_LT(gesture.delay(), 4);
}

TEST(Conversation, NoiseMovesACircleOnlyWhileItSounds) {
  Scene scene(Four());
  ASSERT_TRUE(
      scene
          .Send(
              R"({set_noise {id: "drill" position {x: 8 y: 10} level {value: 76} on {}}})")
          .ok());
  scene.Run(20);
  EXPECT_NEAR(scene.world().Capture().conversations[0].x, 10, 0.3);
  ASSERT_TRUE(scene.Send(R"({set_noise {id: "drill" on {value: true}}})").ok());
  EXPECT_GT(scene.world().Inspect("cy")->forces().noise().x(), 0);
  EXPECT_GT(scene.world().Inspect("cy")->noise(), 70);
  scene.Run(60);
  const ConversationSnapshot circle = scene.world().Capture().conversations[0];
  EXPECT_GT(std::hypot(circle.x - 8, circle.y - 10), 4);
  EXPECT_NEAR(circle.radius, 0.6, 0.15);
  EXPECT_EQ(circle.members.size(), 4);
}

TEST(Conversation, TheHardOfHearingStandNearer) {
  const auto gap = [](const char* ann) {
    Scene scene(fmt::format(R"yaml(
floor: {{walkable: "POLYGON ((0 0, 20 0, 20 20, 0 20, 0 0))"}}
characters:
  - {{id: ann, position: [8, 10], social: {{talkativeness: 0, proxemics: {{stranger: &wide {{nearest: 0.4, preferred: 2, farthest: 3}}}}, {}}}}}
  - {{id: bo, position: [10, 10], social: {{proxemics: {{stranger: *wide}}}}}}
conversations: [{{id: chat, members: [ann, bo]}}])yaml",
                            ann));
    double sum = 0;
    scene.Run(10);
    scene.Run(20, [&](const Snapshot& s) {
      sum += std::hypot(s.characters[0].x - s.characters[1].x,
                        s.characters[0].y - s.characters[1].y) /
             400;
    });
    return sum;
  };
  EXPECT_LT(gap("hearing_threshold: 60"), gap("") - 0.5);
}

TEST(Conversation, AttitudesShapeDistanceGazeAndNods) {
  Scene scene(Four("", "responsiveness: 0.6"));
  ASSERT_TRUE(
      scene
          .Send(
              R"({set_attitude {from: "ann" to: "bo" value: -0.9}}, {set_attitude {from: "ann" to: "di" value: 0.9}})")
          .ok());
  scene.Run(5);
  EXPECT_GE(scene.Distance("ann", "bo"), 1.5);
  scene.Run(900);
  EXPECT_LT(scene.Distance("ann", "di"), scene.Distance("ann", "bo") - 0.5);
  EXPECT_LT(std::hypot(scene["ann"].x - 10, scene["ann"].y - 10), 3);
  std::map<std::string, int> nods;
  for (const v1::Behavior& b : scene.BehaviorsOf("ann", v1::Behavior::kHead)) {
    nods[b.head().addressee()] +=
        b.head().movement() == v1::Head::MOVEMENT_NOD ? 1 : 0;
  }
  EXPECT_GT(nods["di"], 4 * nods["bo"]);
  for (const v1::Behavior& b : scene.BehaviorsOf("ann", v1::Behavior::kGaze)) {
    EXPECT_TRUE(b.gaze().character() != "bo" || b.gaze().offset() != 0);
  }
}

TEST(Conversation, TalkWarmsSlowly) {
  Scene scene(Four());
  scene.Run(10);
  EXPECT_TRUE(scene.world().Attitudes().empty());
  scene.Run(600);
  ASSERT_EQ(scene.world().Attitudes().size(), 12);
  for (const v1::Attitude& attitude : scene.world().Attitudes())
    EXPECT_THAT(attitude.value(), AllOf(testing::Gt(0), testing::Le(0.4)));
}

TEST(Conversation, AMinglerGoesToWhomItLikes) {
  for (const char* liked : {"ann", "cy"}) {
    Scene scene(fmt::format(R"yaml(
floor: {{walkable: "POLYGON ((0 0, 20 0, 20 20, 0 20, 0 0))"}}
characters:
  - {{id: me, position: [10, 10], social: {{mingles: true}}}}
  - {{id: ann, position: [5, 10]}}
  - {{id: bo, position: [5, 10.8]}}
  - {{id: cy, position: [15, 10]}}
  - {{id: di, position: [15, 10.8]}}
conversations: [{{id: ann, members: [ann, bo], locked: true}}, {{id: cy, members: [cy, di], locked: true}}]
attitudes: [{{from: me, to: {}, value: 0.5}}])yaml",
                            liked));
    scene.Run(25);
    EXPECT_EQ(scene["me"].conversation, liked);
  }
}

// Forces that do not cancel would have an uneven circle glide across the room.
TEST(Conversation, ACircleOfAnySizeComesToRestWhereItFormed) {
  for (const char* preset : {"party", "hall", "argentina", "united_states"}) {
    std::string members = "p1";
    for (int size = 2; size <= 12; ++size) {
      members += fmt::format(", p{}", size);
      for (int seed = 1; seed <= Tier(1, 10); ++seed) {
        SCOPED_TRACE(fmt::format("{} of {}, seed {}", size, preset, seed));
        Scene scene(fmt::format(R"yaml(
floor: {{walkable: "POLYGON ((-9 -9, 9 -9, 9 9, -9 9, -9 -9))"}}
crowds: [{{id: p, count: {}, area: "POLYGON ((-2 -2, 2 -2, 2 2, -2 2, -2 -2))", social: {{proxemics: {{preset: {}}}}}}}]
conversations: [{{id: chat, members: [{}], locked: true}}])yaml",
                                size, preset, members),
                    Seeded(seed));
        scene.Run(60);
        const ConversationSnapshot before =
            scene.world().Capture().conversations[0];
        scene.Run(30);
        const ConversationSnapshot after =
            scene.world().Capture().conversations[0];
        EXPECT_LT(std::hypot(after.x - before.x, after.y - before.y), 0.1);
        EXPECT_LT(std::hypot(after.x, after.y), 3);
      }
    }
  }
}

TEST(Conversation, ACircleKeepsClearOfWalls) {
  Scene scene(R"yaml(
floor: {walkable: "POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0))"}
crowds: [{id: p, count: 5, area: "POLYGON ((0 0, 1.3 0, 1.3 1.3, 0 1.3, 0 0))"}]
conversations: [{id: chat, members: [p1, p2, p3, p4, p5], locked: true}]
)yaml");
  scene.Run(40);
  EXPECT_NEAR(scene.world().Capture().conversations[0].radius, 0.63, 0.12);
  for (const CharacterSnapshot& c : scene.world().Capture().characters)
    EXPECT_GT(std::min(c.x, c.y), 0.27);
}

TEST(Conversation, CommandsMergeLeaveAndEnd) {
  Scene scene(Four());
  ASSERT_TRUE(
      scene
          .Send(
              R"({start_conversation {id: "two" members: ["ed", "flo"]}}, {merge_conversations {from: "two" into: "chat"}})")
          .ok());
  scene.Run(25);
  EXPECT_EQ(scene.world().Capture().conversations.at(0).members.size(), 6);
  ASSERT_TRUE(
      scene
          .Send(
              R"({leave_conversation {character: "ed"}}, {remove_character {character: "flo"}},
                            {set_goal {character: "di" goal {point {x: 1 y: 1}}}})")
          .ok());
  scene.Run(20);
  EXPECT_GT(scene.Distance("ed", "ann"), 1.3);
  EXPECT_NEAR(scene["di"].x, 1, 0.03);
  EXPECT_EQ(scene.world().Inspect("ann")->believed_members_size(), 2);
  ASSERT_TRUE(scene.Send(R"({end_conversation {conversation: "chat"}})").ok());
  EXPECT_TRUE(scene.world().Capture().conversations.empty());
  EXPECT_EQ(scene.EventsOf(v1::Event::kLeft).size(),
            scene.EventsOf(v1::Event::kJoined).size());
}

TEST(Conversation, ABadCommandIsNamedAndChangesNothing) {
  const std::pair<const char*, const char*> cases[] = {
      {R"({join_conversation {character: "ed" conversation: "chta"}})",
       "did you mean \"chat\""},
      {R"({join_conversation {character: "eddy" conversation: "chat"}})",
       "join_conversation.character"},
      {R"({leave_conversation {character: "ed"}})", "is in no conversation"},
      {R"({split_conversation {members: ["ann", "ed"]}})",
       "split_conversation.members[1]"},
      {R"({split_conversation {members: ["ann", "bo", "cy", "di"]}})",
       "the whole conversation"},
      {R"({start_conversation {id: "chat" members: ["ed", "flo"]}})",
       "already"},
      {R"({start_conversation {members: ["ed", "ed"]}})", "named twice"},
      {R"({say {character: "ann" text: ""}})", "say.text"},
      {R"({set_noise {id: "radio"}})", "give a position"},
      {R"({split_conversation {members: ["ann", "bo", "cy"]}}, {join_conversation {character: "ed" conversation: "chat"}})",
       "it has ended"}};
  Scene scene(Four());
  const std::string hash = scene.world().Hash();
  for (const auto& [command, words] : cases) {
    EXPECT_THAT(scene.Send(command).ToString(), HasSubstr(words));
    EXPECT_EQ(scene.world().Hash(), hash);
  }
  EXPECT_THAT(
      FaultsOf(Four("",
                    "mingling: {boredom: 2}, proxemics: {close: {nearest: 1, "
                    "farthest: 0.5}}")),
      AllOf(HasSubstr("add `mingles: true`"), HasSubstr("mingling.boredom"),
            HasSubstr("close.farthest")));
}

// Whatever order commands come in, joins and leaves pair up and nothing breaks.
TEST(Conversation, RandomCommandsKeepAPartyConsistent) {
  for (int seed = 1; seed <= Tier(2, 30); ++seed) {
    Scene scene("party", Seeded(seed));
    Random random(seed, 0, 0, Purpose::kSpot);
    int accepted = 0;
    for (int round = 0; round < 400; ++round) {
      const Snapshot now = scene.world().Capture();
      std::string batch;
      for (int k = 0; k < 3; ++k) {
        const auto who = [&] {
          return fmt::format("\"guest{}\"", 1 + random.Below(12));
        };
        const auto where = [&] {
          return now.conversations.empty()
                     ? "\"x\""
                     : "\"" +
                           now.conversations[random.Below(
                                                 now.conversations.size())]
                               .id +
                           "\"";
        };
        const std::string commands[] = {
            "start_conversation {members: [" + who() + "," + who() + "]}",
            "join_conversation {character: " + who() +
                " conversation: " + where() + "}",
            "leave_conversation {character: " + who() + "}",
            "split_conversation {members: [" + who() + "," + who() + "]}",
            "merge_conversations {from: " + where() + " into: " + where() + "}",
            "end_conversation {conversation: " + where() + "}",
            "say {character: " + who() + " text: \"Hello\" interrupt: " +
                (random.Chance(0.5) ? "true}" : "false}"),
            "set_goal {character: " + who() + " goal {point {x: 8 y: 7}}}",
            fmt::format("remove_character {{character: {0}}}}}, "
                        "{{add_character {{id: {0} position {{x: 8 y: 6}}}}",
                        who())};
        batch += (k == 0 ? "{" : ",{") +
                 commands[random.Below(std::size(commands))] + "}";
      }
      accepted += scene.Send(batch).ok() ? 1 : 0;
      scene.Run(0.05 * random.Below(20));
    }
    EXPECT_GT(accepted, 50);
    std::map<std::string, std::string> heard;
    for (const v1::Event& event : scene.events()) {
      if (event.has_joined()) {
        ASSERT_EQ(std::exchange(heard[event.joined().character()],
                                event.joined().conversation()),
                  "");
      } else if (event.has_left()) {
        ASSERT_EQ(std::exchange(heard[event.left().character()], ""),
                  event.left().conversation());
      }
    }
    for (const CharacterSnapshot& c : scene.world().Capture().characters)
      EXPECT_EQ(c.conversation, heard[c.id]);
  }
}

}  // namespace
}  // namespace milieu
