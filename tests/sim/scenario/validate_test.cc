#include "sim/core/validate.h"

#include <gmock/gmock.h>

#include <limits>

#include "sim/core/commands.h"
#include "sim/geometry/measure.h"
#include "sim/scenario/floor_plan/layout.h"
#include "tests/sim/scenario/reading.h"

namespace milieu {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

constexpr double kNan = std::numeric_limits<double>::quiet_NaN();

std::vector<std::string> FaultsOf(std::string_view text) {
  Reading reading(text);
  ValidateScenario(LinkedScenario(reading.message, reading.faults),
                   reading.faults);
  return Lines(reading.faults.list());
}

std::vector<std::string> FieldsOf(const Faults& faults) {
  std::vector<std::string> fields;
  for (const v1::Fault& fault : faults.list()) fields.push_back(fault.field());
  return fields;
}

TEST(Validate, AcceptsTheEndsOfEveryRange) {
  EXPECT_THAT(FaultsOf(R"(
duration: 1e7
tick_rate: 5
characters: [{id: a, position: [0, 0], heading: -360, speed: 8, radius: 0.1}]
crowds: [{id: g, count: 1999999, speed: {uniform: {min: 0.05, max: 0.05}}}]
attitudes: [{from: a, to: g1999999, value: -1}]
conversations: [{id: c, members: [a, g1]}])"),
              IsEmpty());
}

TEST(Validate, GivesTheRangeOfEachNumberOutsideIt) {
  EXPECT_THAT(
      FaultsOf(R"(
duration: -1
tick_rate: 121
characters: [{id: a, position: [0, 0], heading: 361, speed: 0, radius: 0.6}]
crowds:
  - {id: g, count: 2000000, speed: {uniform: {min: 2, max: 1}}}
  - {id: h, radius: {normal: {mean: 1, sd: -1}}}
attitudes: [{from: a, to: h1, value: 1.5}])"),
      ElementsAre(
          "duration: -1 is out of range; give 0 to 10000000 s",
          "tick_rate: 121 is out of range; give 5 to 120 ticks per second",
          "characters[0].heading: 361 is out of range; give -360 to 360 "
          "degrees",
          "characters[0].speed: 0 is out of range; give 0.05 to 8 m/s",
          "characters[0].radius: 0.6 is out of range; give 0.1 to 0.5 m",
          HasSubstr("leaves 1999999 for this crowd"),
          "crowds[0].speed.uniform.max: 1 is out of range; give 2 to 8 m/s",
          StartsWith("crowds[1].count: is missing"),
          StartsWith("crowds[1].radius.normal.mean:"),
          StartsWith("crowds[1].radius.normal.sd:"),
          "attitudes[0].value: 1.5 is out of range; give -1 to 1"));
}

TEST(Validate, FindsIdsThatCollideWithMembersOfCrowds) {
  EXPECT_THAT(
      FaultsOf(R"(
characters:
  - {id: guest12, position: [0, 0]}
  - {id: guest012, position: [0, 0]}
  - {id: guest21, position: [0, 0]}
  - {id: guest012, position: [0, 0]}
crowds:
  - {id: guest, count: 20}
  - {id: guest1, count: 1}
  - {id: guest3, count: 9}
  - {id: guest, count: 1})"),
      ElementsAre(
          StartsWith(
              R"(characters[0].id: "guest12" is also the id of a member)"),
          HasSubstr(R"("guest012" is already the id of characters[1])"),
          StartsWith(R"(crowds[1].id: "guest11" is also the id of a member)"),
          HasSubstr(R"("guest" is already the id of crowds[0])")));
}

TEST(Validate, SuggestsWhatAnUnknownNameMeans) {
  EXPECT_THAT(
      FaultsOf(R"(
places: [{id: street}, {id: hall}]
characters: [{id: anna, position: [0, 0], goal: stret}]
crowds: [{id: guest, count: 200, area: kitchen}]
attitudes: [{from: ana, to: guest201}, {from: gust17, to: anna}])"),
      ElementsAre(
          HasSubstr(R"(no place "stret"; did you mean "street"?)"),
          HasSubstr(R"(no place "kitchen"; the places are street, hall)"),
          HasSubstr(R"(no character "ana"; did you mean "anna"?)"),
          HasSubstr("are guest1 to guest200"),
          HasSubstr(R"(did you mean "guest17"?)")));
}

TEST(Validate, ChecksAttitudesAndConversations) {
  EXPECT_THAT(
      FaultsOf(R"(
crowds: [{id: g, count: 5}]
attitudes: [{from: g1, to: g1}, {from: g1, to: g2}, {from: g1, to: g2}]
conversations: [{id: c, members: [g1]}, {id: c, members: [g1, "a\n"]}])"),
      ElementsAre(StartsWith(R"(attitudes[0].to: "g1" is also `from`)"),
                  StartsWith("warning: attitudes[2]: replaces attitudes[1]"),
                  "conversations[0].members: has 1; give 2 to 12 characters",
                  StartsWith("conversations[1].id:"),
                  HasSubstr(R"("g1" is already in conversations[0])"),
                  HasSubstr(R"(members[1]: "a\x0A" is not an id)")));
}

TEST(Validate, CountsFaultsPastTheLimit) {
  v1::Scenario scenario;
  for (int i = 0; i < Faults::kMaxFaults + 7; ++i) scenario.add_places();
  Faults faults;
  ValidateScenario(LinkedScenario(scenario, faults), faults);
  EXPECT_EQ(faults.list().size(), Faults::kMaxFaults);
  EXPECT_THAT(faults.ToStatus().ToString(), testing::EndsWith("\nand 7 more"));
}

TEST(ValidateCommand, RefusesNanAndMissingParts) {
  std::vector<v1::Command> commands(5);
  commands[0].mutable_shift_attitude()->set_by(kNan);
  commands[1].mutable_add_character()->set_id(std::string(129, 'a'));
  commands[2].mutable_set_goal()->set_character("a");
  commands[2].mutable_set_goal()->mutable_goal()->mutable_point()->set_y(kNan);
  commands[3].mutable_remove_character()->set_character("\xff");
  Faults faults;
  for (const v1::Command& command : commands)
    ValidateCommand(command, "c", faults);
  EXPECT_THAT(FieldsOf(faults),
              ElementsAre("c.shift_attitude.from", "c.shift_attitude.to",
                          "c.shift_attitude.by", "c.add_character.id",
                          "c.add_character.position", "c.set_goal.goal",
                          "c.remove_character.character", "c"));
}

TEST(Layout, ClipsAreasToTheFloor) {
  Reading reading(R"yaml(
floor: {walkable: "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))"}
places:
  - {id: edge, area: "POLYGON ((8 0, 12 0, 12 1, 8 1, 8 0))"}
  - {id: beyond, area: "POLYGON ((10 0, 12 0, 12 1, 10 1, 10 0))"}
crowds: [{}, {area: edge}, {area: "POLYGON ((0 0, 1 0, 1 1, 0 0))"}])yaml");
  const Layout layout = ReadLayout(reading.message, reading.faults).value();
  EXPECT_THAT(
      Lines(reading.faults.list()),
      ElementsAre(StartsWith("places[1].area: no part of it is on the floor")));
  EXPECT_EQ(AreaOf(layout.places[0]), 2);
  EXPECT_EQ(AreaOf(layout.crowd_areas[0]), 100);
  EXPECT_EQ(AreaOf(layout.crowd_areas[1]), 2);
  EXPECT_EQ(AreaOf(layout.crowd_areas[2]), 0.5);
}

TEST(Layout, ChecksOtherAreasEvenWithoutAFloor) {
  Reading reading(R"yaml(
floor: {walkable: "POLYGON ((0 0, 5001 0, 0 1, 0 0))"}
places: [{id: a, area: "POLYGON (("}])yaml");
  EXPECT_FALSE(ReadLayout(reading.message, reading.faults));
  EXPECT_THAT(FieldsOf(reading.faults),
              ElementsAre("floor.unit", "places[0].area"));
}

}  // namespace
}  // namespace milieu
