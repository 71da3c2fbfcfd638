#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <string>

#include "tests/sim/support/scene.h"

namespace milieu {
namespace {

using testing::AllOf;
using testing::HasSubstr;

// The annexe hangs on the hall by a slit that no body fits through.
constexpr const char* kHall = R"yaml(
floor:
  walkable: POLYGON ((0 0, 10 0, 10 5, 11 5, 11 0, 15 0, 15 10, 11 10, 11 5.1, 10 5.1, 10 10, 0 10, 0 0))
places:
  - {id: door, area: "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))", exit: true}
  - {id: annexe, area: "POLYGON ((11 0, 15 0, 15 10, 11 10, 11 0))"}
characters:
  - {id: ann, position: [4, 5]}
  - {id: bo, position: [7, 5]}
)yaml";

TEST(Commands, ShiftsAreClampedAndZeroIsNotStored) {
  Scene scene(kHall);
  ASSERT_TRUE(scene
                  .Send(R"({set_attitude {from: "ann" to: "bo" value: -0.8}},
                            {shift_attitude {from: "ann" to: "bo" by: -0.5}})")
                  .ok());
  ASSERT_EQ(scene.world().Attitudes().size(), 1);
  EXPECT_EQ(scene.world().Attitudes()[0].value(), -1);
  EXPECT_EQ(scene.events().back().attitude_changed().value(), -1);
  EXPECT_EQ(scene.events().back().actor(), "tester");
  EXPECT_EQ(scene.events().back().tick(), 1);
  ASSERT_TRUE(
      scene.Send(R"({shift_attitude {from: "ann" to: "bo" by: 1}})").ok());
  EXPECT_TRUE(scene.world().Attitudes().empty());
}

TEST(Commands, SeeTheEarlierOnesOfTheirBatch) {
  Scene scene(kHall);
  ASSERT_TRUE(scene
                  .Send(R"({add_character {id: "cy" position {x: 4 y: 5}}},
                            {set_attitude {from: "bo" to: "cy" value: 1}},
                            {set_goal {character: "cy" goal {place: "door"}}})")
                  .ok());
  EXPECT_LT(WorstOverlap(scene.world().Capture()), 0.002);
  scene.Run(8);
  ASSERT_EQ(scene.EventsOf(v1::Event::kExited).size(), 1);
  EXPECT_EQ(scene.EventsOf(v1::Event::kExited)[0].exited().character(), "cy");
  EXPECT_TRUE(scene.world().Attitudes().empty());
}

TEST(Commands, ANewcomerInheritsNothingWithItsSlot) {
  Scene scene(kHall);
  ASSERT_TRUE(scene
                  .Send(R"({set_attitude {from: "ann" to: "bo" value: 1}},
                            {set_goal {character: "bo" goal {place: "door"}}})")
                  .ok());
  scene.Run(1);
  ASSERT_TRUE(
      scene
          .Send(
              R"({remove_character {character: "bo"}}, {add_character {id: "bo" position {x: 8 y: 8}}})")
          .ok());
  EXPECT_EQ(scene["ann"].gaze_character, "");
  scene.Run(2);
  EXPECT_EQ(scene["bo"].number, 3);
  EXPECT_EQ(scene["bo"].x, 8);
}

TEST(Commands, AGoalCanBeWithdrawnAndGivenAgain) {
  Scene scene(kHall);
  const std::string go =
      R"({set_goal {character: "ann" goal {point {x: 2 y: 9}}}})";
  ASSERT_TRUE(scene.Send(go).ok());
  scene.Run(1.5);
  ASSERT_TRUE(scene.Send(R"({set_goal {character: "ann"}})").ok());
  scene.Run(3);
  EXPECT_LT(scene["ann"].y, 8);
  EXPECT_EQ(scene.BehaviorsOf("ann", v1::Behavior::kLocomotion)
                .back()
                .locomotion()
                .manner(),
            v1::Locomotion::MANNER_STOP);
  ASSERT_TRUE(scene.Send(go).ok());
  scene.Run(6);
  EXPECT_LT(std::hypot(scene["ann"].x - 2, scene["ann"].y - 9), 0.03);
  EXPECT_EQ(scene.EventsOf(v1::Event::kArrived).size(), 1);
}

TEST(Commands, ABadOneNamesItsFieldAndSpoilsTheBatch) {
  using Code = absl::StatusCode;
  const std::tuple<const char*, Code, const char*> cases[] = {
      {R"({set_attitude {from: "anne" to: "bo" value: 1}})", Code::kNotFound,
       "did you mean \"ann\""},
      {R"({set_attitude {from: "ann" to: "bo" value: nan}})",
       Code::kInvalidArgument, "set_attitude.value"},
      {R"({add_character {id: "bo" position {x: 1 y: 5}}})",
       Code::kAlreadyExists, "add_character.id"},
      {R"({add_character {id: "cy" position {x: 1e300}}})",
       Code::kInvalidArgument, "add_character.position"},
      {R"({add_character {id: "cy"}})", Code::kInvalidArgument,
       "add_character.position"},
      {R"({set_goal {character: "bo" goal {place: "dor"}}})", Code::kNotFound,
       "set_goal.goal.place"},
      {R"({set_goal {character: "bo" goal {place: "annexe"}}})",
       Code::kInvalidArgument, "cannot reach"},
      {R"({set_goal {character: "bo" goal {point {x: 10.5 y: 1}}}})",
       Code::kInvalidArgument, "inside a wall"},
      {R"({remove_character {character: "cy"}})", Code::kNotFound,
       "remove_character.character"},
      {"{}", Code::kInvalidArgument, ""}};
  Scene scene(kHall);
  const std::string hash = scene.world().Hash();
  for (const auto& [command, code, words] : cases) {
    const absl::Status status = scene.Send(
        std::string(R"({set_attitude {from: "bo" to: "ann" value: 1}},)") +
        command);
    EXPECT_EQ(status.code(), code) << command;
    EXPECT_THAT(status.ToString(),
                AllOf(HasSubstr("commands[1]"), HasSubstr(words)));
    EXPECT_EQ(scene.world().Hash(), hash);
  }
  EXPECT_TRUE(scene.events().empty());
}

TEST(Populating, ReportsEveryFaultOfGeometry) {
  EXPECT_THAT(
      FaultsOf(std::string(kHall) + R"yaml(  - {id: cy, position: [20, 5]}
  - {id: di, position: [2, 2], goal: annexe}
crowds:
  - {id: shut, count: 3, area: annexe, goal: door}
  - {id: many, count: 50, area: door}
)yaml"),
      AllOf(HasSubstr("characters[2].position: [20, 5] is off the floor"),
            HasSubstr("characters[3].goal: \"di\" cannot reach \"annexe\""),
            HasSubstr("crowds[0].goal: nobody"),
            HasSubstr("crowds[1].count: 50 people do not fit")));
}

TEST(Populating, PacksADenseCrowdWithoutOverlap) {
  Scene scene(std::string(kHall) +
              "crowds: [{id: g, count: 300, area: annexe}]");
  EXPECT_EQ(scene.world().population(), 302);
  EXPECT_LT(WorstOverlap(scene.world().Capture()), 0.002);
}

TEST(Populating, StartsACrowdOnlyWhereItsGoalIsInReach) {
  Scene scene(std::string(kHall) + "crowds: [{id: g, count: 60, goal: door}]");
  scene.Run(60);
  EXPECT_EQ(scene.world().exited(), 60);
}

}  // namespace
}  // namespace milieu
