#include <fmt/format.h>
#include <gmock/gmock.h>
#include <google/protobuf/struct.pb.h>
#include <google/protobuf/util/json_util.h>

#include "milieu/v1/frame.pb.h"
#include "tests/sim/scenario/reading.h"

namespace milieu {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

template <typename Message = v1::Scenario>
std::string Read(std::string_view text) {
  const Reading<Message> reading(text);
  EXPECT_EQ(reading.faults.ToStatus(), absl::OkStatus());
  return reading.message.ShortDebugString();
}

std::vector<std::string> ReadingFaults(std::string_view text) {
  return Lines(Reading(text).faults.list());
}

constexpr std::string_view kShorthands = R"(
seed: 18446744073709551615
tick_rate: 30
characters:
  - {id: Zoë😀, position: [1, -2], speed: 1.25, goal: street}
  - {position: {x: 3}, radius: {uniform: {min: 0.25}}, goal: [4, 5]}
crowds: [{count: 1e3, goal: {x: 6, y: 7}}]
conversations: [{locked: Yes}]
)";

TEST(Reader, TakesShorthands) {
  EXPECT_EQ(
      Read(kShorthands),
      R"(seed { value: 18446744073709551615 } tick_rate: 30 characters { )"
      R"(id: "Zo\303\253\360\237\230\200" position { x: 1 y: -2 } )"
      R"(speed { value: 1.25 } goal { place: "street" } } characters { )"
      R"(position { x: 3 } radius { uniform { min: 0.25 } } goal { point { )"
      R"(x: 4 y: 5 } } } crowds { count: 1000 goal { point { x: 6 y: 7 } } } )"
      R"(conversations { locked: true })");
}

TEST(Reader, TakesWhatProtobufPrintsAsJson) {
  std::string json;
  ASSERT_TRUE(google::protobuf::util::MessageToJsonString(
                  Reading(kShorthands).message, &json)
                  .ok());
  EXPECT_EQ(Read(json), Read(kShorthands));
}

TEST(Reader, TakesJsonWithTabsNullsAndSurrogates) {
  const Reading reading(
      "{\n\t"
      R"("name":"\ud83d\ude00\\ud83d\/","description":null,"floor":null})");
  EXPECT_EQ(reading.faults.ToStatus(), absl::OkStatus());
  EXPECT_EQ(reading.message.name(), R"(😀\ud83d/)");
  EXPECT_EQ(reading.message.description(), "");
}

TEST(Reader, KeepsTheSpellingOfText) {
  const Reading reading(
      "name: null\nconversations: [{members: [no, 007, ~, Null, 1e3, 1.50]}]");
  EXPECT_EQ(reading.message.name(), "null");
  EXPECT_THAT(reading.message.conversations(0).members(),
              ElementsAre("no", "007", "~", "Null", "1e3", "1.50"));
  EXPECT_EQ(Read("seed: 010\nplaces:\nfloor: ~\n---\n"), "seed { value: 10 }");
}

TEST(Reader, TakesEnumValuesInAnyCaseWithOrWithoutPrefix) {
  for (const char* text :
       {"detail: pose", "detail: Pose", "detail: DETAIL_POSE"}) {
    EXPECT_EQ(Read<v1::View>(text), "detail: DETAIL_POSE");
  }
  EXPECT_THAT(Lines(Reading<v1::View>("detail: poze").faults.list()),
              ElementsAre(R"(line 1:9: detail: expected one of events, pose, )"
                          R"(standard, not "poze"; did you mean "pose"?)"));
}

TEST(Reader, TakesMapFields) {
  const Reading<google::protobuf::Struct> reading(
      "fields: {a: {numberValue: 2}, a: {}}");
  EXPECT_EQ(reading.message.fields().at("a").number_value(), 2);
  EXPECT_THAT(Lines(reading.faults.list()),
              ElementsAre(HasSubstr("fields.a: is already given")));
}

TEST(Reader, FollowsAliasesAndMergeKeys) {
  EXPECT_EQ(
      Read("crowds: [&a {id: a, count: &n 2}, {<<: *a, id: b}, {count: *n}]"),
      R"(crowds { id: "a" count: 2 } crowds { id: "b" count: 2 } )"
      R"(crowds { count: 2 })");
}

TEST(Reader, ReportsEveryFaultWithItsPlace) {
  EXPECT_THAT(
      ReadingFaults(R"yaml(duration: .nan
tick_rate: 20
tickRate: 30
characters:
  - {postion: [1, 2, 3], heading: "1,5", speed: {value: 1, normal: {}}}
  - ann
crowds: [{count: -1, colour: red}]
places: [{area: POLYGON ((0 0, 1 0, 1 1, 0 0)), exit: maybe}]
attitudes: {from: a}
)yaml"),
      ElementsAre(
          R"(line 1:11: duration: expected a finite number, not ".nan")",
          "line 3:1: tick_rate: is already given on line 2; keep one",
          R"(line 5:6: characters[0].postion: unknown key; did you mean "position"?)",
          "line 5:15: characters[0].position: expected [x, y], not a list of 3",
          HasSubstr("write numbers without commas"),
          HasSubstr("speed.normal: cannot go with `value`"),
          StartsWith(
              "line 6:5: characters[1]: expected a map with keys among id,"),
          StartsWith("line 7:18: crowds[0].count: expected a whole number"),
          HasSubstr("colour: unknown key; the keys here are id, count,"),
          HasSubstr("places[0].area: a comma ends unquoted text"),
          HasSubstr("places[0].exit: expected true or false"),
          StartsWith("line 9:12: attitudes: expected a list")));
}

TEST(Reader, ReportsBrokenText) {
  EXPECT_THAT(ReadingFaults("floor:\n\twalkable: x"),
              ElementsAre(StartsWith("line 2:1: not valid YAML")));
  EXPECT_THAT(ReadingFaults("seed: 1\nname: a\x01"),
              ElementsAre(StartsWith("line 2:8: not valid YAML")));
  EXPECT_THAT(ReadingFaults("seed: 1\n---\nseed: 2"),
              ElementsAre(StartsWith("line 3:1: a second document")));
  EXPECT_THAT(ReadingFaults("places: &a [*a]"),
              ElementsAre(HasSubstr("*a refers to nothing")));
}

TEST(Reader, PointsAtTheLikelyCauseOfASyntaxError) {
  EXPECT_THAT(ReadingFaults("name:\u00A0a\nseed: 1"),
              ElementsAre(HasSubstr("line 1: replace the no-break space")));
  EXPECT_THAT(ReadingFaults("{\n  // A note.\n  \"seed\": 1\n}"),
              ElementsAre(HasSubstr("line 2: start comments with #")));
}

TEST(Reader, BoundsNestingAndAliases) {
  EXPECT_THAT(ReadingFaults(std::string(1'000'000, '[')),
              ElementsAre(HasSubstr("nest too deeply")));
  std::string doubling = "a0: &a0 [x]\n";
  for (int i = 1; i < 60; ++i) {
    doubling += fmt::format("a{0}: &a{0} [*a{1}, *a{1}]\n", i, i - 1);
  }
  EXPECT_THAT(ReadingFaults(doubling),
              ElementsAre(HasSubstr("aliases repeat")));
}

TEST(Document, LocatesAFieldOrItsNearestParent) {
  Faults faults;
  const auto document = Document::Parse(
      "tickRate: 1\ncrowds:\n  - id: a\n  - id: é\n    goal: x", faults);
  const auto place = [&](std::string_view path) {
    const Node& node = document->Locate(path);
    return fmt::format("{}:{}", node.line, node.column);
  };
  EXPECT_EQ(place("tick_rate"), "1:11");
  EXPECT_EQ(place("crowds"), "2:1");
  EXPECT_EQ(place("crowds[1].goal.place"), "5:11");
  EXPECT_EQ(place("crowds[1].count"), "4:5");
  EXPECT_EQ(place("floor.walkable"), "1:1");
}

}  // namespace
}  // namespace milieu
