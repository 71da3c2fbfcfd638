// The claims of Jan and Traum 2007 and of Karimaghalou and others 2014, on the
// built-in scenarios that rebuild their experiments.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "sim/modules/conversation/mingling/interest.h"
#include "tests/sim/support/scene.h"
#include "tests/sim/support/watch.h"

namespace milieu {
namespace {

using testing::Contains;
using testing::Not;

class OverSeeds : public testing::TestWithParam<int> {
 protected:
  static WorldOptions Options() { return Seeded(GetParam()); }
};

INSTANTIATE_TEST_SUITE_P(Papers, OverSeeds,
                         testing::Range(1, Tier(3, 100) + 1));

std::vector<std::string> Believed(Scene& scene, const std::string& id) {
  const v1::InnerState state = *scene.world().Inspect(id);
  return {state.believed_members().begin(), state.believed_members().end()};
}

ConversationSnapshot Circle(Scene& scene, const std::string& id) {
  for (const ConversationSnapshot& circle :
       scene.world().Capture().conversations) {
    if (circle.id == id) return circle;
  }
  ADD_FAILURE() << "there is no " << id;
  return {};
}

void ExpectRound(Scene& scene, const ConversationSnapshot& circle) {
  for (const std::string& id : circle.members) {
    EXPECT_NEAR(std::hypot(scene[id].x - circle.x, scene[id].y - circle.y),
                circle.radius, 0.2 * circle.radius)
        << id;
  }
}

// The most that anybody walks in `seconds`, in metres.
double LongestWalk(Scene& scene, double seconds) {
  std::map<std::string, double> walked;
  double longest = 0;
  scene.Run(seconds, [&](const Snapshot& snapshot) {
    for (const CharacterSnapshot& c : snapshot.characters) {
      longest = std::max(
          longest, walked[c.id] += std::hypot(c.velocity_x, c.velocity_y) /
                                   scene.world().tick_rate());
    }
  });
  return longest;
}

TEST_P(OverSeeds, ANewcomerCountsOnlyAfterFeedbackAndThenGetsRoom) {
  Scene scene("conversation-join", Options());
  const std::vector<std::string> three = {"ann", "bo", "cy"};
  double listened = 0;
  while (scene.BehaviorsOf("dan", v1::Behavior::kFeedback).empty() &&
         scene.world().time() < 30) {
    for (const std::string& id : three)
      ASSERT_THAT(Believed(scene, id), Not(Contains("dan")));
    listened += Believed(scene, "dan").size() == 3 ? 0.05 : 0;
    scene.Run(0.05);
  }
  EXPECT_GT(listened, 1);
  std::map<std::string, double> before;
  const ConversationSnapshot old = Circle(scene, "circle");
  for (const std::string& id : three) {
    EXPECT_THAT(Believed(scene, id), Contains("dan"));
    before[id] = std::hypot(scene[id].x - old.x, scene[id].y - old.y);
  }
  scene.Run(25);
  const ConversationSnapshot circle = Circle(scene, "circle");
  double step_back = 0;
  for (const std::string& id : three) {
    step_back = std::max(
        step_back,
        std::hypot(scene[id].x - old.x, scene[id].y - old.y) - before[id]);
  }
  EXPECT_GT(step_back, 0.1);
  EXPECT_EQ(circle.members.size(), 4);
  ExpectRound(scene, circle);
  EXPECT_LT(LongestWalk(scene, 10), 0.5);
}

TEST_P(OverSeeds, ASplitIsNoticedLateAndThenTheGroupsPart) {
  Scene scene("conversation-split", Options());
  scene.Run(30);
  ExpectRound(scene, Circle(scene, "circle"));
  scene.Run(1);
  EXPECT_THAT(Believed(scene, "ed"), testing::ElementsAre("flo"));
  EXPECT_EQ(Believed(scene, "bo").size(), 5);
  const auto apart = [&] {
    const ConversationSnapshot a = Circle(scene, "circle");
    const ConversationSnapshot b = Circle(scene, "aside");
    return std::hypot(a.x - b.x, a.y - b.y);
  };
  const double at_first = apart();
  scene.Run(45);
  for (const char* id : {"ann", "bo", "cy", "di"})
    EXPECT_EQ(Believed(scene, id).size(), 3);
  EXPECT_GT(apart(), at_first + 0.5);
  ExpectRound(scene, Circle(scene, "circle"));
  EXPECT_LT(LongestWalk(scene, 10), 0.5);
}

TEST_P(OverSeeds, IncompatibleZonesStartAChaseAndCompatibleOnesDoNot) {
  Scene scene("conversation-cultures", Options());
  scene.Run(10);
  const double rest = scene["ann"].x + scene["bo"].x;
  for (int i = 0; i < 5; ++i) {
    const double near = scene["near"].x;
    const double far = scene["far"].x;
    scene.Run(10);
    EXPECT_GT(scene["near"].x, near + 0.5);
    EXPECT_GT(scene["far"].x, far + 0.5);
  }
  EXPECT_EQ(scene["ann"].x + scene["bo"].x, rest);
  EXPECT_NEAR(scene["ann"].x, 6, 0.3);
}

TEST(Interest, MatchesTheReferenceValues) {
  Group group;
  group.interest = {10, 20, 150, 320};
  EXPECT_NEAR(Decay(group, 5), 0.3333, 1e-4);
  EXPECT_NEAR(Recovery(group, 50), 0.1899, 1e-4);
  EXPECT_EQ(Decay(group, 0), 1);
  EXPECT_EQ(Decay(group, 11), 0);
  EXPECT_EQ(Recovery(group, 0), 0);
  group.interest = {10, 13, 150, 20};
  EXPECT_NEAR(Decay(group, 5), 0.4348, 1e-4);
  EXPECT_NEAR(Recovery(group, 50), 0.7895, 1e-4);
}

TEST(Interest, HoldsLongerInALivelyGroup) {
  Group lively;
  lively.interest = {150, 0, 180, 0};
  Group dull = lively;
  lively.talk.activity = 2;
  dull.talk.activity = 0.5;
  EXPECT_GT(Decay(lively, 60), Decay(dull, 60) + 0.2);
}

// Where the subject of a 300 s run has been.
struct Visits {
  Visits(const char* scenario, const WorldOptions& options) {
    Scene scene(scenario, options);
    scene.Run(300, [&](const Snapshot& snapshot) {
      const CharacterSnapshot& subject = snapshot.characters[0];
      if (!subject.conversation.empty()) seconds[subject.conversation] += 0.05;
      for (const ConversationSnapshot& circle : snapshot.conversations) {
        // A member stands on its own o-space, give or take the unevenness.
        const double share =
            std::hypot(subject.x - circle.x, subject.y - circle.y) /
            circle.radius;
        ASSERT_GT(share, circle.id == subject.conversation ? 0.8 : 1.0)
            << circle.id << " at " << snapshot.time;
      }
    });
    for (const v1::Event& event : scene.EventsOf(v1::Event::kJoined)) {
      if (event.joined().character() != "subject") continue;
      times[event.joined().conversation()].push_back(event.time());
      ++count;
    }
    for (const auto& [id, spent] : seconds) total += spent;
  }

  std::map<std::string, double> seconds;
  std::map<std::string, std::vector<double>> times;
  double total = 0;
  int count = 0;
};

TEST_P(OverSeeds, WithEqualCurvesAllAreVisitedAndTheDullestLeast) {
  Visits visits("interest-equal", Options());
  auto& seconds = visits.seconds;
  EXPECT_EQ(visits.times.size(), 4);
  EXPECT_LT(seconds["LILD"],
            std::min({seconds["LIHD"], seconds["HIHD"], seconds["HILD"]}));
}

TEST_P(OverSeeds, DynamicGroupsGetMostOfTheTimeAndTheDullestNone) {
  Visits visits("interest-dynamic", Options());
  EXPECT_GT(visits.seconds["LIHD"] + visits.seconds["HIHD"],
            0.6 * visits.total);
  const std::vector<double>& hild = visits.times.at("HILD");
  EXPECT_NEAR(
      (hild.back() - hild.front()) / static_cast<double>(hild.size() - 1), 50,
      10);
  EXPECT_FALSE(visits.times.contains("LILD"));
}

TEST_P(OverSeeds, BoredomDecidesHowLongTheSubjectStays) {
  Visits never("boredom-0", Options());
  EXPECT_EQ(never.count, 1);
  EXPECT_GT(never.seconds["HILD"], 285);
  const Visits half("boredom-50", Options());
  EXPECT_EQ(half.times.size(), 4);
  const Visits always("boredom-100", Options());
  EXPECT_GT(always.count, half.count);
  EXPECT_LT(always.total / always.count, 0.5);
}

}  // namespace
}  // namespace milieu
