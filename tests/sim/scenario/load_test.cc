#include "sim/load.h"

#include <gmock/gmock.h>

#include "sim/scenario/builtin/builtins.h"
#include "tests/sim/scenario/reading.h"

namespace milieu {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

constexpr const char* kRoom = "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))";

LoadedScenario Load(const std::string& text,
                    const FileReader& files = nullptr) {
  v1::ScenarioSource source;
  source.set_text(text);
  source.set_label("x.yaml");
  return LoadScenario(source, {}, files);
}

// `text` starts on line 3.
std::vector<std::string> FaultsInRoom(const std::string& text) {
  const LoadedScenario loaded =
      Load(std::string("floor:\n  walkable: ") + kRoom + text);
  EXPECT_EQ(loaded.world != nullptr, loaded.status.ok());
  return Lines(loaded.faults);
}

FileReader Giving(const absl::StatusOr<std::string>& bytes) {
  return [bytes](const std::string& /*path*/) { return bytes; };
}

TEST(Load, GivesTheFaultsOfEveryStageInOrderOfLine) {
  EXPECT_THAT(
      FaultsInRoom(R"yaml(
characters:
  - {id: ann, position: [50, 2]}
  - {id: bo, position: [3, 3], speed: 30}
  - {id: cy, position: [4, 3], raduis: 0.2}
places:
  - {id: hall, area: "POLYGON ((0 0, 1 0"}
)yaml"),
      ElementsAre(StartsWith("x.yaml:4:25: characters[0].position: "),
                  StartsWith("x.yaml:5:39: characters[1].speed: 30 is out"),
                  StartsWith("x.yaml:6:32: characters[2].raduis: unknown key"),
                  StartsWith("x.yaml:8:22: places[0].area: ")));
}

TEST(Load, ReportsOneMistakeOnce) {
  for (const char* text : {
           "\ncharacters: [{id: ann, position: here}]",
           "\ncharacters: [{id: ann, position: [50, y]}]",
           "\ncharacters: [{id: ann, postion: [1, 1]}]",
           "\ncharacters: [ann]",
           "\ncrowds: [{id: g, count: many}]\nattitudes: [{from: g1, to: g2}]",
           "\ncrowd: [{id: g, count: 2}]\nattitudes: [{from: g1, to: g2}]",
           "\ncrowds: {id: g, count: 2}\nattitudes: [{from: g1, to: g2}]",
           "\ncrowds: [{id: g, count: 2, area: hal}]",
           "\nplaces: p\ncrowds: [{id: g, count: 2, area: p, goal: p}]",
           "\nplaces: [id: p]\ncrowds: [{id: g, count: 2, goal: p, area: p}]",
       }) {
    EXPECT_EQ(FaultsInRoom(text).size(), 1) << text;
  }
  EXPECT_EQ(Load("just words").faults.size(), 1);
}

TEST(Load, AsksAnEmptyFileForItsFloor) {
  EXPECT_THAT(
      Lines(Load("# Nothing yet.\n").faults),
      ElementsAre(StartsWith("x.yaml:1:1: floor.walkable: is missing")));
}

TEST(Load, InlinesAndDecodesTheFloorsFile) {
  const LoadedScenario loaded =
      Load("floor: {file: plan.wkt}",
           Giving(std::string("\uFEFF") + kRoom + "\r\n"));
  EXPECT_EQ(loaded.status, absl::OkStatus());
  EXPECT_EQ(loaded.scenario.floor().walkable(), std::string(kRoom) + "\n");
  EXPECT_EQ(loaded.scenario.floor().file(), "");
}

TEST(Load, BlamesTheFloorsFile) {
  const std::string text = "floor: {file: plan.wkt}";
  const std::string place = "x.yaml:1:15: floor.file: ";
  EXPECT_THAT(Lines(Load(text).faults),
              ElementsAre(StartsWith(place + "files are not opened")));
  EXPECT_THAT(Lines(Load(text, Giving(absl::NotFoundError("gone"))).faults),
              ElementsAre(place + "plan.wkt: gone"));
  EXPECT_THAT(
      Lines(Load(text, Giving("POINT (1 1)")).faults),
      ElementsAre(StartsWith(place + "plan.wkt: the WKT holds a point")));
}

TEST(Load, InlinesAndBlamesTheFileOfObstacles) {
  const std::string text =
      std::string("floor:\n  obstacles_file: walls.wkt\n") +
      "  walkable: " + kRoom;
  const LoadedScenario loaded =
      Load(text, Giving("POLYGON ((1 1, 2 1, 2 2, 1 1))"));
  ASSERT_EQ(loaded.status, absl::OkStatus());
  EXPECT_EQ(loaded.world->scene().floor(0).holes_size(), 1);
  EXPECT_EQ(loaded.scenario.floor().obstacles_file(), "");
  const std::string place = "x.yaml:2:19: floor.obstacles_file: ";
  EXPECT_THAT(Lines(Load(text).faults),
              ElementsAre(StartsWith(place + "files are not opened")));
  EXPECT_THAT(
      Lines(Load(text, Giving("POINT (1 1)")).faults),
      ElementsAre(StartsWith(place + "walls.wkt: the WKT holds a point")));
}

TEST(Load, NamesEachFaultOfDoorsSourcesGoalsAndCues) {
  const std::string door = "doors: [{id: d, from: [5, 0], to: [5, 10]";
  const std::string ann = "characters: [{id: ann, position: [1, 1], ";
  const std::string places =
      "places:\n- {id: hall, area: 'POLYGON ((0 0, 2 0, 2 2, 0 0))'}\n"
      "- {id: out, exit: true, area: 'POLYGON ((8 0, 9 0, 9 2, 8 0))'}\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"locomotion: social",
       "locomotion: expected one of headway, social_force"},
      {door + ", max_flow: 200}]", "doors[0].max_flow: 200 is out of range"},
      {door + "}, {id: d, from: [6, 0], to: [6, 10]}]",
       "doors[1].id: \"d\" is taken"},
      {"doors: [{id: d, from: [5, 0]}]", "doors[0].to: is missing"},
      {"lines: [{id: l, from: [5, 0], to: [5, 0.05]}]",
       "lines[0].to: must be at least 0.1 m"},
      {"sources: [{id: s}]", "sources[0].rate: 0 is out of range"},
      {"sources: [{id: s, rate: 1, start: 5, end: 4}]",
       "sources[0].end: must be later"},
      {"sources: [{id: s, rate: 1, area: hall}]",
       "sources[0].area: there is no place"},
      {ann + "delay: -1}]", "characters[0].delay: -1 is out of range"},
      {ann + "urgency: 2}]", "characters[0].urgency: 2 is out of range"},
      {ann + "goal: {nearest_exit: true}}]", "goal: there is no exit"},
      {ann + "goal: {via: [[50, 1]]}}]",
       "goal.via[0]: [50, 1] is off the floor"},
      {ann + "goal: {via: [{point: [5, 1], radius: 99}]}}]",
       "via[0].radius: 99 is out"},
      {places + ann + "goal: {via: [out]}}]", "via[0]: \"out\" is an exit"},
      {places + ann + "goal: {exits: [out]}}]", "add `nearest_exit: true`"},
      {places + ann + "goal: {nearest_exit: true, exits: [hall]}}]",
       "exits[0]: \"hall\" is no exit"},
      {"timeline: [{time: 1}]", "timeline[0].command: is empty"},
      {door + "}]\ntimeline: [{time: -1, command: {set_door: {door: d}}}]",
       "timeline[0].time: -1 is out of range"},
      {"timeline: [{command: {set_door: {door: d}}}]",
       "there is no door \"d\""},
      {"timeline: [{command: {set_goal: {character: zed}}}]",
       "there is no character \"zed\""},
  };
  for (const auto& [text, cause] : cases)
    EXPECT_THAT(FaultsInRoom("\n" + text), ElementsAre(HasSubstr(cause)))
        << text;
}

TEST(Load, StartsEveryBuiltinWithoutAWarning) {
  ASSERT_THAT(Builtins(), testing::Not(IsEmpty()));
  for (const Builtin& builtin : Builtins()) {
    v1::ScenarioSource source;
    source.set_builtin(std::string(builtin.name));
    const LoadedScenario loaded = LoadScenario(source);
    EXPECT_THAT(Lines(loaded.faults), IsEmpty());
    EXPECT_NE(builtin.description, "");
    EXPECT_EQ(loaded.scenario.description(), builtin.description);
  }
}

TEST(Load, SuggestsABuiltin) {
  v1::ScenarioSource source;
  EXPECT_TRUE(absl::IsInvalidArgument(LoadScenario(source).status));
  source.set_builtin(std::string(Builtins()[0].name) + "x");
  const absl::Status status = LoadScenario(source).status;
  EXPECT_TRUE(absl::IsNotFound(status));
  EXPECT_THAT(status.ToString(), HasSubstr("did you mean"));
}

}  // namespace
}  // namespace milieu
