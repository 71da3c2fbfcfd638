#include <fmt/format.h>
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "sim/geometry/clipper.h"
#include "sim/geometry/measure.h"
#include "sim/geometry/wkt.h"

namespace milieu {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr size_t kVertices = 100'000;
constexpr const char* kRoom =
    "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (2 2, 2 4, 4 4, 4 2, 2 2),"
    " (6 6, 6 7, 7 7, 7 6, 6 6))";

Shape Read(const std::string& text) {
  const auto area = ReadWkt(text, kVertices);
  EXPECT_TRUE(area.ok()) << text << ": " << area.status();
  return area.ok() ? area->shape : Shape();
}

std::string ErrorOf(const std::string& text) {
  return std::string(ReadWkt(text, kVertices).status().message());
}

std::vector<Ring> RingsOf(const Shape& shape) {
  std::vector<Ring> rings;
  for (const Polygon& polygon : shape) {
    rings.push_back(polygon.outline);
    rings.insert(rings.end(), polygon.holes.begin(), polygon.holes.end());
  }
  return rings;
}

// A comb of 1,000 teeth; mirrored, its teeth cross all those of the other.
std::string Comb(bool mirrored) {
  std::vector<std::string> points;
  const auto add = [&](int x, int y) {
    points.push_back(fmt::format("{} {}", mirrored ? y : x, mirrored ? x : y));
  };
  add(0, -9);
  for (int x = 0; x < 2000; x += 2) {
    add(x, 2005);
    add(x + 1, -5);
  }
  add(2000, -9);
  add(0, -9);
  return fmt::format("POLYGON (({}))", fmt::join(points, ", "));
}

TEST(Wkt, ReadsHolesWithTheInsideOnTheLeft) {
  const Shape shape = Read(kRoom);
  ASSERT_EQ(shape.size(), 1);
  EXPECT_THAT(shape[0].outline, ElementsAre(Point(0, 0), Point(10, 0),
                                            Point(10, 10), Point(0, 10)));
  ASSERT_EQ(shape[0].holes.size(), 2);
  EXPECT_EQ(SignedAreaOf(shape[0].holes[0]), -4);
  EXPECT_EQ(AreaOf(shape), 95);
  EXPECT_EQ(CountVertices(shape), 12);
}

TEST(Wkt, GivesOneShapeHoweverTheAreaIsWritten) {
  const std::string rings =
      "((10 10, 10 0, 10 0, -0 0, 0 10, 10 10), (7 7, 6 7, 6 6, 7 6, 7 7),"
      " (4 2, 4 4, 2 4, 2 2, 4 2))";
  for (const std::string& text :
       {"polygon" + rings, "\n MULTIPOLYGON (" + rings + ")\r\n",
        "GEOMETRYCOLLECTION (GEOMETRYCOLLECTION EMPTY, GEOMETRYCOLLECTION "
        "(POLYGON " +
            rings + "), POLYGON EMPTY)"}) {
    EXPECT_EQ(RingsOf(Read(text)), RingsOf(Read(kRoom))) << text;
  }
}

TEST(Wkt, IgnoresHeights) {
  EXPECT_EQ(AreaOf(Read("POLYGON Z ((0 0 3, 2 0 3, 2 2 3, 0 0 3))")), 2);
}

TEST(Wkt, MergesPolygonsAndMeasuresTheirOverlap) {
  const auto area = ReadWkt(
      "MULTIPOLYGON (((9 0, 10 0, 10 1, 9 1, 9 0)), ((0 0, 2 0, 2 2, 0 2, 0 "
      "0)),"
      " ((1 0, 4 0, 4 2, 1 2, 1 0)))",
      kVertices);
  ASSERT_TRUE(area.ok());
  ASSERT_EQ(area->shape.size(), 2);
  EXPECT_EQ(area->shape[1].outline[0], Point(9, 0));
  EXPECT_EQ(AreaOf(area->shape), 9);
  EXPECT_EQ(area->overlap, 2);
}

TEST(Wkt, KeepsSmallAreasExactAtMapCoordinates) {
  EXPECT_EQ(AreaOf(Read("POLYGON ((395000 5268000, 395000.25 5268000, "
                        "395000.25 5268000.25, 395000 5268000))")),
            0.03125);
}

TEST(Wkt, NamesTheCauseOfEachRefusal) {
  const std::string triangle = "POLYGON ((0 0, 1 0, 1 1, 0 0))";
  std::string nested;
  for (int i = 0; i < 100'000; ++i) nested += "GEOMETRYCOLLECTION (";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {triangle + "\n" + triangle, "first geometry, at line 2, character 1"},
      {triangle + ")", "more text follows"},
      {"POLYGON EMPTY " + triangle, "more text follows"},
      {triangle + std::string(1, '\0') + triangle, "more text follows"},
      {"POLYGON ((0 0, 1 0, 1 1, 0 0)", "1 \"(\" still open"},
      {"POLYGON ((0 0, 1 0, 1 1, 0 1))", "not closed"},
      {"POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", "self-intersection at (1 1)"},
      {"POLYGON ((0 0, 1 0, 1 1, 0 0), (5 5, 6 5, 6 6, 5 5))",
       "hole lies outside"},
      {"POLYGON ((1 1, 1 1, 1 1, 1 1))", "too few points"},
      {"POLYGON ((0 0, nan 0, 1 1, 0 0))", "(nan 0) is out of range"},
      {"POLYGON ((0 0, 1 1e999, 1 1, 0 0))", "(1 inf) is out of range"},
      {"POLYGON ((0 0, 1\u00a00, 1 1, 0 0))",
       "character 17 of the WKT is not plain"},
      {"GEOMETRYCOLLECTION (" + triangle + ", POINT (1 1))", "point or a line"},
      {"POLYGON EMPTY", "is empty"},
      {"POLYGONE ((0 0))", "POLYGONE"},
      {"", "not valid WKT"},
      {nested, "nests more than"},
      {"GEOMETRYCOLLECTION (" + Comb(false) + "," + Comb(true) + ")",
       "tangled"},
  };
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(ErrorOf(text), HasSubstr(cause)) << text.substr(0, 80);
  }
  EXPECT_THAT(std::string(ReadWkt(kRoom, 11).status().message()),
              HasSubstr("has 12 vertices"));
}

TEST(Clipper, KeepsThePartInsideTheWindow) {
  const Clipper clipper(Read(kRoom));
  const auto area = [&](const std::string& text) {
    return AreaOf(clipper.Clip(Read(text)).value());
  };
  EXPECT_EQ(area("POLYGON ((8 1, 9 1, 9 2, 8 2, 8 1))"), 1);
  EXPECT_EQ(area("POLYGON ((-5 -5, 5 -5, 5 5, -5 5, -5 -5))"), 21);
  EXPECT_EQ(area("POLYGON ((10 0, 11 0, 11 1, 10 1, 10 0))"), 0);
  EXPECT_EQ(area("POLYGON ((2 2, 3 2, 3 3, 2 2))"), 0);
}

TEST(Clipper, RefusesToMakeAMillionPieces) {
  EXPECT_FALSE(Clipper(Read(Comb(false))).Clip(Read(Comb(true))).ok());
}

}  // namespace
}  // namespace milieu
