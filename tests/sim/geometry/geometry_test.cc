#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "sim/geometry/clipper.h"
#include "sim/geometry/measure.h"
#include "sim/geometry/overlay.h"
#include "sim/geometry/repair.h"
#include "sim/geometry/wkt.h"

namespace milieu {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr const char* kRoom =
    "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (2 2, 2 4, 4 4, 4 2, 2 2),"
    " (6 6, 6 7, 7 7, 7 6, 6 6))";

absl::StatusOr<Repaired> TryRead(const std::string& text) {
  const absl::StatusOr<Wkt> wkt = ReadWkt(text);
  if (!wkt.ok()) return wkt.status();
  return Repair(wkt->polygons, {});
}

std::vector<Shape> Pieces(const std::string& text) {
  const auto area = TryRead(text);
  EXPECT_TRUE(area.ok()) << text << ": " << area.status();
  return area.ok() ? area->pieces : std::vector<Shape>();
}

Shape Read(const std::string& text) { return Merge(Pieces(text)).value(); }

std::string ErrorOf(const std::string& text) {
  return std::string(TryRead(text).status().message());
}

std::string Box(double left, double bottom, double right, double top) {
  return fmt::format("POLYGON (({0} {1}, {2} {1}, {2} {3}, {0} {3}, {0} {1}))",
                     left, bottom, right, top);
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

TEST(Wkt, IgnoresHeightsAndMeasures) {
  for (const char* text :
       {"POLYGON Z ((0 0 3, 2 0 3, 2 2 3, 0 0 3))",
        "MultiPolygonZ (((0 0 3, 2 0 3, 2 2 3, 0 0 3)))",
        "SRID=25832;POLYGONM((0 0 3,2 0 3,2 2 3,0 0 3))",
        "POLYGON ZM ((0 0 3 1, 2 0 3 1, 2 2 3 1, 0 0 3 1))"}) {
    EXPECT_EQ(AreaOf(Read(text)), 2) << text;
  }
}

TEST(Wkt, ReadsSeveralGeometriesInTheirOrder) {
  const std::vector<Shape> pieces =
      Pieces(Box(9, 0, 10, 1) + "\r\nPOLYGON EMPTY " + Box(0, 0, 2, 2) + ",\n" +
             Box(1, 0, 4, 2) + ";" + Box(4, 0, 5, 2));
  EXPECT_THAT(FindOverlaps(pieces).value(),
              ElementsAre(false, false, true, false));
  const Shape merged = Merge(pieces).value();
  ASSERT_EQ(merged.size(), 2);
  EXPECT_EQ(merged[1].outline[0], Point(9, 0));
  EXPECT_EQ(AreaOf(merged), 11);
}

TEST(Repair, MendsRingsWhoseMeaningIsPlain) {
  const std::string room = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), ";
  const std::vector<std::pair<std::string, double>> cases = {
      // The outline touches itself round an obstacle.
      {"POLYGON ((0 0, 5 0, 4 2, 6 2, 5 0, 10 0, 10 10, 0 10, 0 0))", 98},
      // Two rooms that meet at a corner.
      {"POLYGON ((0 0, 2 0, 2 2, 4 2, 4 4, 2 4, 2 2, 0 2, 0 0))", 8},
      // Holes along the outline, across it, side by side and overlapping.
      {room + "(0 2, 2 2, 2 4, 0 4, 0 2))", 96},
      {room + "(-1 2, 2 2, 2 4, -1 4, -1 2))", 96},
      {room + "(2 2, 4 2, 4 4, 2 4, 2 2), (4 2, 6 2, 6 4, 4 4, 4 2))", 92},
      {room + "(2 2, 4 2, 4 4, 2 4, 2 2), (3 2, 6 2, 6 4, 3 4, 3 2))", 92},
      // A corner that overshoots by a millimetre.
      {"POLYGON ((0 0, 10.001 0, 10 -0.001, 10 10, 0 10, 0 0))", 100},
  };
  for (const auto& [text, area] : cases) {
    EXPECT_NEAR(AreaOf(Read(text)), area, 1e-5) << text;
    EXPECT_THAT(TryRead(text).value().hairlines, testing::IsEmpty()) << text;
  }
}

TEST(Repair, DropsTinyEdges) {
  EXPECT_EQ(CountVertices(
                Read("POLYGON ((0 0, 4 0, 4 2e-9, 4 4, 0 4, 1e-9 1e-9, 0 0))")),
            4);
}

TEST(Repair, ReportsWallsWithoutThickness) {
  const Repaired repaired =
      TryRead("POLYGON ((0 0, 5 0, 5 3, 5 0, 10 0, 10 10, 0 10, 0 0))").value();
  EXPECT_EQ(AreaOf(repaired.pieces.at(0)), 100);
  EXPECT_EQ(repaired.hairlines.at(0).x(), 5);
}

TEST(Overlay, ClosesSeamsButKeepsThinWalls) {
  const auto parts = [](double gap) {
    return MergeWithoutSeams(Pieces(Box(0, 0, 5, 5) + Box(5 + gap, 2, 6, 3) +
                                    Box(6, 0, 9, 5)))
        .value();
  };
  for (const double gap : {1e-9, 0.004, -0.004}) {
    const Shape shape = parts(gap);
    ASSERT_EQ(shape.size(), 1) << gap;
    EXPECT_THAT(shape[0].holes, testing::IsEmpty());
    EXPECT_NEAR(AreaOf(shape), 41, 0.01);
  }
  EXPECT_EQ(parts(0.01).size(), 2);
}

TEST(Overlay, TellsRoundingFromThinObstacles) {
  EXPECT_THAT(FindOverlaps(Pieces(Box(0, 0, 5, 5) + Box(4.996, 0, 9, 5) +
                                  Box(1, 0, 1.005, 4)))
                  .value(),
              ElementsAre(false, false, true));
}

TEST(Overlay, LeavesNoSliverBehindAWall) {
  const Shape rest =
      Subtract(Read(Box(0, 0, 5, 5)), Pieces(Box(4, -1, 4.998, 6))).value();
  EXPECT_EQ(AreaOf(rest), 20);
}

// The figures are the usual lengths of a degree on WGS 84.
TEST(Projection, GivesTrueLengths) {
  const Projection at60 = Projection::TangentPlaneAt({10, 60});
  EXPECT_EQ(at60.ToMetres({10, 60}), Point(0, 0));
  EXPECT_NEAR(at60.ToMetres({10.001, 60}).x(), 55.800, 0.001);
  EXPECT_NEAR(at60.ToMetres({10, 59.999}).y(), -111.412, 0.001);
  EXPECT_NEAR(Projection::TangentPlaneAt({-70, 0}).ToMetres({-70, 0.001}).y(),
              110.574, 0.001);
  EXPECT_GT(at60.ToMetres({-170, -60}).norm(), 1e6);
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
      {triangle + "\nwall", "from line 2, character 1 of the WKT: not valid"},
      {triangle + ")", "from character 31 of the WKT: not valid"},
      {triangle + std::string(1, '\0') + triangle, "not plain ASCII"},
      {"POLYGON ((0 0, 1 0, 1 1, 0 0)", "1 \"(\" still open"},
      {"POLYGON ((0 0, 1 0, 1 1, 0 1))", "not closed"},
      {"POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", "self-intersection at (1 1)"},
      {"POLYGON ((0 0, 1 0, 1 1, 0 0), (5 5, 6 5, 6 6, 5 5))",
       "hole at (5 5) lies outside"},
      {"POLYGON ((1 1, 2 1, 2 2, 1 1), (0 0, 9 0, 0 9, 0 0))", "outline first"},
      {"POLYGON ((0 0, nan 0, 1 1, 0 0))", "(nan 0) is out of range"},
      {"POLYGON ((0 0, 1 1e999, 1 1, 0 0))", "(1 inf) is out of range"},
      {"POLYGON ((0 0, 1\u00a00, 1 1, 0 0))",
       "character 17 of the WKT is not plain"},
      {"GEOMETRYCOLLECTION (" + triangle + ", POINT (1 1))", "point or a line"},
      {"POLYGON EMPTY", "is empty"},
      {"POLYGONE ((0 0))", "POLYGONE"},
      {"", "is empty"},
      {nested, "nests more than"},
      {"GEOMETRYCOLLECTION (" + Comb(false) + "," + Comb(true) + ")",
       "tangled"},
  };
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(ErrorOf(text), HasSubstr(cause)) << text.substr(0, 80);
  }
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
