#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "sim/base/random.h"
#include "sim/navigation/path_planner.h"
#include "sim/space/grid.h"

namespace milieu {
namespace {

// Clockwise, as a hole is.
Region::Outline Block(float left, float bottom, float right, float top) {
  return {{left, bottom}, {left, top}, {right, top}, {right, bottom}};
}

Region Room(float half, std::vector<Region::Outline> holes) {
  holes.push_back({{-half, -half}, {half, -half}, {half, half}, {-half, half}});
  return Region(holes);
}

// A 10 by 10 lattice of turned squares that do not touch.
Region Pillars(Random& random) {
  std::vector<Region::Outline> holes;
  for (int i = 0; i < 100; ++i) {
    const int row = i / 10;
    const Vec2 centre{2.0F * (i % 10) - 9, 2.0F * row - 9};
    const Vec2 arm = random.Direction() * random.Uniform(0.3F, 0.95F);
    holes.push_back(
        {centre + arm, centre - Left(arm), centre - arm, centre + Left(arm)});
  }
  return Room(10.5F, holes);
}

float Clearance(const Region& floor, Vec2 p) {
  float least = kInfinity;
  for (const Segment& edge : floor.edges())
    least = std::min(least, edge.DistanceSquared(p));
  return std::sqrt(least);
}

TEST(Grid, FindsExactlyThePointsInReach) {
  Random random(1, 0, 0, Purpose::kSpot);
  for (const float spread : {0.0F, 5.0F, 2000.0F}) {
    std::vector<Vec2> points(300);
    std::vector<uint8_t> present(300);
    for (Slot i = 0; i < 300; ++i) {
      points[i] = Vec2{random.Uniform(-1, 1), random.Uniform(-1, 1)} *
                  (i % 2 == 0 ? spread : 3);
      present[i] = i % 7 != 0;
    }
    Grid grid(2);
    grid.Sort(points, present);
    for (const Vec2 centre : points) {
      std::vector<Slot> expected;
      for (Slot i = 0; i < 300; ++i) {
        if (present[i] != 0 && LengthSquared(points[i] - centre) <= 9)
          expected.push_back(i);
      }
      std::vector<Slot> found;
      grid.ForEachNear(centre, 3,
                       [&](Slot slot, Vec2) { found.push_back(slot); });
      std::ranges::sort(found);
      ASSERT_EQ(found, expected);
    }
  }
}

TEST(Grid, SortsAlikeOnAnyNumberOfThreads) {
  Random random(3, 0, 0, Purpose::kSpot);
  for (const bool in_rows : {false, true}) {
    std::vector<Vec2> points(20'000);
    std::vector<uint8_t> present(points.size());
    for (Slot i = 0; i < points.size(); ++i) {
      const float along =
          in_rows ? static_cast<float>(i) / 200 : random.Uniform(0, 100);
      present[i] = i % 7 != 0 && (i < 4000 || i > 9000);
      points[i] = present[i] != 0 ? Vec2{random.Uniform(0, 100), along}
                                  : Vec2{-3e4F, 3e4F};
    }
    Grid alone(2);
    alone.Sort(points, present);
    std::vector<Slot> expected;
    for (Slot i = 0; i < points.size(); ++i) {
      if (present[i] != 0) expected.push_back(i);
    }
    std::ranges::sort(expected, {}, [&](Slot i) {
      return std::tuple(alone.RowOf(points[i].y), alone.ColumnOf(points[i].x),
                        i);
    });
    ASSERT_TRUE(std::ranges::equal(alone.slots(), expected));
    for (const int threads : {2, 3, 16}) {
      Workers workers(threads);
      Grid shared(2);
      shared.Sort(points, present, &workers);
      EXPECT_TRUE(std::ranges::equal(shared.slots(), expected));
      EXPECT_TRUE(std::ranges::equal(shared.positions(), alone.positions()));
      EXPECT_TRUE(std::ranges::equal(shared.starts(), alone.starts()));
    }
  }
}

TEST(Walls, AgreeWithASearchOfEveryEdge) {
  Random random(2, 0, 0, Purpose::kSpot);
  const Region floor = Pillars(random);
  const Walls walls(floor.edges(), floor.edges().size());
  for (int i = 0; i < 1000; ++i) {
    const Segment line{*floor.RandomPoint(random), *floor.RandomPoint(random)};
    ASSERT_NEAR(walls.Nearest(line.a, Walls::kReach).distance,
                std::min(Walls::kReach, Clearance(floor, line.a)), 1e-5);
    const bool crossed = std::ranges::any_of(
        floor.edges(), [&](const Segment& edge) { return line.Crosses(edge); });
    ASSERT_EQ(walls.CanWalk(line.a, line.b, 0), !crossed);
  }
}

TEST(Walls, NameAWallInTheWayOfADiscOnLinesOfAnyLength) {
  Random random(5, 0, 0, Purpose::kSpot);
  const Region pillars = Pillars(random);
  const Region hall = Room(30, {Block(-0.1F, -5, 0.1F, 5)});
  for (const Region* floor : {&pillars, &hall}) {
    const Walls walls(floor->edges(), floor->edges().size());
    uint32_t suspect = Walls::kNone;
    for (int i = 0; i < 4000; ++i) {
      const Vec2 from = *floor->RandomPoint(random);
      const Segment line{
          from, from + random.Direction() * (12 * Square(random.Uniform()))};
      const float radius = random.Uniform(0.1F, 0.5F);
      const auto in_the_way = [&](const Segment& edge) {
        return line.Crosses(edge) ||
               std::min({line.DistanceSquared(edge.a),
                         line.DistanceSquared(edge.b),
                         edge.DistanceSquared(line.a),
                         edge.DistanceSquared(line.b)}) < Square(radius);
      };
      suspect = walls.FindObstacle(line.a, line.b, radius, suspect);
      ASSERT_EQ(suspect != Walls::kNone,
                std::ranges::any_of(floor->edges(), in_the_way));
      ASSERT_TRUE(suspect == Walls::kNone ||
                  in_the_way(walls.segment(suspect)));
      ASSERT_TRUE(walls.MayBeNear(from, Clearance(*floor, from) + 0.001F));
    }
  }
}

TEST(Region, OfManyEdgesHoldsWhatNoHoleDoes) {
  Random random(6, 0, 0, Purpose::kSpot);
  const Region floor = Pillars(random);
  for (int i = 0; i < 20000; ++i) {
    const Vec2 p{random.Uniform(-11, 11), random.Uniform(-11, 11)};
    const auto crossings = std::ranges::count_if(
        floor.edges(),
        [&](const Segment& edge) { return edge.Crosses({p, {p.x, 20}}); });
    ASSERT_EQ(floor.Contains(p), crossings % 2 == 1) << p.x << " " << p.y;
  }
}

TEST(Walls, StopAnyStepHoweverLong) {
  Random random(3, 0, 0, Purpose::kSpot);
  const Region floor = Pillars(random);
  const Walls walls(floor.edges(), floor.edges().size());
  Vec2 p{-10.2F, -10.2F};
  for (int i = 0; i < 3000; ++i) {
    p = walls.Slide(p, random.Direction() * random.Uniform(0, 2), 0.2F);
    ASSERT_TRUE(floor.Contains(p));
    ASSERT_GE(Clearance(floor, p), 0.2F - Walls::kTolerance - 1e-5F);
  }
}

TEST(PathPlanner, GoesRoundABlockByTheShorterSide) {
  const Region floor = Room(10, {Block(-1, -2, 1, 6)});
  const Walls walls(floor.edges(), floor.edges().size());
  Path path;
  const auto length = PathPlanner(floor, FindCorners(floor, {}), walls)
                          .Plan({-5, 0}, Target(Vec2{5, 0}), 0.2F, path);
  EXPECT_NEAR(length.value_or(0), 2 * std::hypot(3.8, 2.2) + 2.4, 1e-3);
  EXPECT_EQ(path.size(), 3);
}

TEST(PathPlanner, PassesAGapOnlyIfTheBodyFits) {
  // Two wedges, tip to tip across a gap of 0.42 m, divide the room.
  const Region floor({{{-5, -5},
                       {-1, -5},
                       {0, -0.21F},
                       {1, -5},
                       {5, -5},
                       {5, 5},
                       {1, 5},
                       {0, 0.21F},
                       {-1, 5},
                       {-5, 5}}});
  const Walls walls(floor.edges(), floor.edges().size());
  const PathPlanner planner(floor, FindCorners(floor, {}), walls);
  EXPECT_TRUE(planner.Reachable({-3, 4}, Target(Vec2{3, 4}), 0.2F));
  EXPECT_FALSE(planner.Reachable({-3, 4}, Target(Vec2{3, 4}), 0.22F));
}

TEST(PathPlanner, FindsTheSameWalkableRouteByFieldAndBySearch) {
  Random random(4, 0, 0, Purpose::kSpot);
  const Region floor = Pillars(random);
  const Walls walls(floor.edges(), floor.edges().size());
  const PathPlanner planner(floor, FindCorners(floor, {}), walls);
  const Region exit({{{10, 10}, {10.4F, 10}, {10.4F, 10.4F}, {10, 10.4F}}});
  for (int i = 0; i < 200; ++i) {
    const Vec2 start = walls.PushClearOfWalls(*floor.RandomPoint(random), 0.2F)
                           .value_or(Vec2{-10.2F, -10.2F});
    Path path;
    const float searched =
        planner.Plan(start, Target(exit, false), 0.2F, path).value_or(-1);
    const float looked_up =
        planner.Plan(start, Target(exit, true), 0.2F, path).value_or(-1);
    ASSERT_GE(looked_up, 0);
    ASSERT_NEAR(searched, looked_up, 0.1);
    path.push_back(start);
    for (size_t k = 1; k < path.size(); ++k)
      ASSERT_TRUE(walls.CanWalk(path[k], path[k - 1], 0.195F));
  }
}

}  // namespace
}  // namespace milieu
