#include "sim/scenario/floor_plan/floor.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "sim/geometry/measure.h"
#include "tests/sim/scenario/reading.h"

namespace milieu {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

// A floor of this text, with these settings.
struct Plan {
  explicit Plan(const std::string& walkable, const std::string& settings = "") {
    Reading<v1::Floor> reading("{" + settings + "}");
    if (!walkable.empty()) reading.message.set_walkable(walkable);
    if (const auto floor = ReadFloor(reading.message, reading.faults))
      area = AreaOf(floor->walkable);
    faults = Lines(reading.faults.list());
  }

  double area = 0;
  std::vector<std::string> faults;
};

std::string BoxWkt(double left, double bottom, double right, double top) {
  return fmt::format("POLYGON (({0} {1}, {2} {1}, {2} {3}, {0} {3}, {0} {1}))",
                     left, bottom, right, top);
}

std::string Part(const std::string& properties, double left, double bottom,
                 double right, double top) {
  return fmt::format(
      R"({{"type": "Feature", "properties": {{{4}}}, "geometry": {{"type": "Polygon",)"
      R"( "coordinates": [[[{0},{1}],[{2},{1}],[{2},{3}],[{0},{3}],[{0},{1}]]]}}}})",
      left, bottom, right, top, properties);
}

std::string Collection(const std::vector<std::string>& features) {
  return fmt::format(
      "{{\n\t\"type\": \"FeatureCollection\",\n\t\"features\": [{}]}}",
      fmt::join(features, ",\n"));
}

std::string Office() {
  return Collection({
      Part(R"("id": 1, "kind": "room")", 0, 0, 10, 4),
      Part(R"("id": 2, "kind": "wall")", 4, 0, 5, 4),
      Part(R"("id": 3, "kind": "door")", 4, 1, 5, 2),
      R"({"type": "Feature", "properties": null,
          "geometry": {"type": "Point", "coordinates": [1, 1]}})",
  });
}

TEST(Floor, ReadsEveryFormOfGeoJson) {
  const std::string rings =
      "[[[0,0,3],[0,4,3],[4,4,3],[4,0,3]], [[1,1],[2,1],[2,2],[1,2],[1,1]]]";
  const std::string polygon =
      R"({"type":"Polygon","coordinates":)" + rings + "}";
  for (const std::string& text : {
           "\uFEFF\n" + polygon,
           R"({"coordinates":[[],)" + rings + R"(],"type":"MultiPolygon"})",
           R"({"type":"GeometryCollection","geometries":[)" + polygon + "]}",
           Collection({R"({"type":"Feature","geometry":null})",
                       R"({"type":"Feature","geometry":)" + polygon + "}"}),
       }) {
    EXPECT_THAT(Plan(text).faults, IsEmpty()) << text;
    EXPECT_EQ(Plan(text).area, 15) << text;
    if (text[0] == '{') {
      EXPECT_EQ(Plan("", "walkable: " + text).area, 15) << "unquoted: " << text;
    }
  }
}

TEST(Floor, NamesWhatIsWrongWithGeoJson) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {R"({"type": "Polygon")", "of the GeoJSON"},
      {R"({"type": "Topology"})", R"("type" is "topology")"},
      {R"({"type": "Polygon"})", R"("coordinates" is missing)"},
      {R"({"type": "Polygon", "coordinates": [[0, 0]]})",
       "expected a position"},
      {R"({"type": "Polygon", "coordinates": [[[0, NaN]]]})", "out of range"},
      {R"({"type": "Polygon", "coordinates": [[[0, 0], [1, 3]]]})", "no area"},
      {R"({"type": "LineString", "coordinates": [[0, 0], [1, 1]]})", "a line"},
      {Collection({}), "is empty"},
      {"POLYGON ((1 1, 1 1, 1 1, 1 1))", "encloses no area"},
  };
  for (const auto& [text, cause] : cases)
    EXPECT_THAT(Plan(text).faults, ElementsAre(HasSubstr(cause))) << text;
}

TEST(Floor, SuggestsASortingThatWorks) {
  const std::string compiled =
      R"(features: {property: "kind", walkable: ["room"], obstacles: ["wall"], )"
      R"(openings: ["door"], ignored: ["null"]})";
  EXPECT_THAT(Plan(Office()).faults,
              ElementsAre(AllOf(HasSubstr(R"("door", "null", "room", "wall")"),
                                testing::EndsWith(compiled))));
  EXPECT_THAT(Plan(Office(), compiled).faults, IsEmpty());
  EXPECT_EQ(Plan(Office(), compiled).area, 37);
}

TEST(Floor, AsksAboutKindsButNotAboutNames) {
  const auto pair = [](const char* first, const char* second) {
    return Plan(
        Collection({Part(first, 0, 0, 4, 4), Part(second, 4, 0, 5, 4)}));
  };
  EXPECT_EQ(pair(R"("name": "Hall")", R"("name": "Porch")").area, 20);
  EXPECT_EQ(pair(R"("name": "Hall")", R"("name": "East wall")").area, 0);
  EXPECT_EQ(pair(R"("Layer": "Raum")", R"("Layer": "Wand")").area, 0);
}

TEST(Floor, LosesNoFeatureToAFaultySorting) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"property: sort",
       R"(no feature has "sort"; the properties are "id", "kind")"},
      {"property: kind, walkable: [room], ignored: [null]",
       R"(also has "door", "wall")"},
      {"property: kind, walkable: [room, wall, door, null]", "points or lines"},
      {"property: kind, ignored: [room, wall, door, null]", "picks no feature"},
      {"property: kind, walkable: [room], ignored: [room, wall, door, null]",
       R"("room" is also in `walkable`)"},
      {"property: kind, walkable: [room, rom], ignored: [wall, door, null]",
       R"(warning: floor.features.walkable[1]: no feature has the value "rom")"},
  };
  for (const auto& [compiled, cause] : cases) {
    EXPECT_THAT(Plan(Office(), "features: {" + compiled + "}").faults,
                ElementsAre(HasSubstr(cause)));
  }
}

TEST(Floor, AsksWhatOverlapsMean) {
  const std::string room = BoxWkt(0, 0, 10, 10);
  const std::string wall = BoxWkt(4, 5, 5, 12);
  EXPECT_THAT(Plan(room + wall).faults,
              ElementsAre(StartsWith("floor.overlaps: 1 of the floor's 2")));
  EXPECT_EQ(Plan(room + wall, "overlaps: floor").area, 102);
  EXPECT_EQ(Plan(room + wall, "overlaps: Obstacles").area, 95);
  EXPECT_THAT(Plan(wall + room, "overlaps: obstacles").faults,
              ElementsAre(HasSubstr("put the floor first")));
}

TEST(Floor, CutsOutObstacles) {
  const std::string room = BoxWkt(0, 0, 10, 10);
  const Plan plan(room,
                  fmt::format("obstacles: ['{}', {}, '{}']", BoxWkt(1, 1, 3, 3),
                              Part("", 2, 2, 4, 4), BoxWkt(20, 0, 21, 1)));
  EXPECT_EQ(plan.area, 93);
  EXPECT_THAT(plan.faults,
              ElementsAre(StartsWith(
                  "warning: floor.obstacles[2]: 1 of its 1 polygons miss")));
  EXPECT_THAT(Plan(room, "obstacles: '" + room + "'").faults,
              ElementsAre(HasSubstr("leave nothing")));
}

TEST(Floor, ConvertsUnits) {
  EXPECT_EQ(Plan(BoxWkt(0, 0, 800, 500), "unit: centimeters").area, 40);
  EXPECT_EQ(Plan(BoxWkt(395e6, 5268e6, 395008e3, 5268005e3), "unit: MM").area,
            40);
  EXPECT_NEAR(Plan(BoxWkt(10, 60, 10.001, 60.001), "unit: degrees").area,
              55.8 * 111.412, 0.2);
}

TEST(Floor, AsksForAUnitOnlyWhereMetresAreUnlikely) {
  const std::vector<std::tuple<std::string, std::string, std::string>> cases = {
      {BoxWkt(10, 60, 10.001, 60.001), "", "`unit: degrees`"},
      {BoxWkt(0, 0, 8000, 5000), "", "`unit: millimetres`"},
      {BoxWkt(0, 0, 4000, 3000), "", "warning: floor.unit"},
      {"SRID=3857;" + BoxWkt(0, 0, 8, 5), "", "Web Mercator"},
      {BoxWkt(0, 0, 8, 5), "unit: mm", "measures 0.008 by 0.005 m"},
      {BoxWkt(0, 0, 8, 5), "unit: degrees",
       "give the unit that it is drawn in"},
      {BoxWkt(500, 100, 508, 105), "unit: degrees", "not longitude"},
  };
  for (const auto& [text, compiled, cause] : cases)
    EXPECT_THAT(Plan(text, compiled).faults, ElementsAre(HasSubstr(cause)));
  for (const std::string& text :
       {BoxWkt(0, 0, 1, 1), BoxWkt(10, 60, 10.5, 60.4),
        BoxWkt(0, 0, 1000, 1000), BoxWkt(0, 0, 3000, 10)}) {
    EXPECT_THAT(Plan(text).faults, IsEmpty()) << text;
  }
  EXPECT_THAT(Plan(BoxWkt(0, 0, 4000, 3000), "unit: m").faults, IsEmpty());
}

TEST(Floor, BoundsItsVertices) {
  std::string text = "POLYGON ((0 9";
  for (int i = 0; i < 100'000; ++i)
    text += fmt::format(", {} {}", i / 100.0, i % 2);
  EXPECT_THAT(Plan(text + ", 0 9))").faults,
              ElementsAre(HasSubstr("has 100001 vertices")));
}

}  // namespace
}  // namespace milieu
