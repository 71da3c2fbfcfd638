#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <vector>

#include "sim/base/random.h"
#include "tests/sim/support/scene.h"
#include "tests/sim/support/watch.h"

namespace milieu {
namespace {

constexpr int kRooms = 4;       // Each way.
constexpr float kRoomSide = 4;  // m

std::string Wkt(const std::vector<Vec2>& ring, Vec2 turn) {
  std::string text;
  for (size_t i = 0; i <= ring.size(); ++i) {
    const Vec2 p = Rotate(ring[i % ring.size()], turn);
    text += fmt::format("{}{} {}", i == 0 ? "" : ", ", p.x, p.y);
  }
  return "(" + text + ")";
}

// Rooms joined by doors of 0.5 to 1.2 m, with a sharp piece of furniture in
// each. Every wall has a door and the furniture keeps clear of the walls, so
// all of the floor can be reached. The walls are crosses that stand free of
// each other.
std::string RandomFloor(Random& random, Vec2 turn) {
  constexpr float kSide = kRooms * kRoomSide;
  std::string wkt =
      "POLYGON (" + Wkt({{0, 0}, {kSide, 0}, {kSide, kSide}, {0, kSide}}, turn);
  for (int i = 0; i < kRooms; ++i) {
    for (int j = 0; j < kRooms; ++j) {
      const Vec2 corner{kRoomSide * i, kRoomSide * j};
      const Vec2 middle = corner + Vec2{2, 2};
      std::vector<Vec2> piece;
      Vec2 direction = random.Direction();
      for (int k = 0; k < 3;
           ++k, direction = Rotate(direction, FromDegrees(120))) {
        piece.push_back(middle + direction * random.Uniform(0.1F, 1.2F));
      }
      wkt += ", " + Wkt(piece, turn);
      if (i == 0 || j == 0) continue;
      std::vector<Vec2> cross;
      const float half = random.Uniform(0.02F, 0.15F);
      Vec2 arm{1, 0};
      for (int k = 0; k < 4; ++k, arm = Left(arm)) {
        const bool outer = (k == 0 && i == kRooms - 1) ||
                           (k == 1 && j == kRooms - 1) || (k == 2 && i == 1) ||
                           (k == 3 && j == 1);
        const float length = outer ? kRoomSide - random.Uniform(0.5F, 1.2F)
                                   : 2 - random.Uniform(0.25F, 0.6F);
        cross.push_back(corner + arm * length - Left(arm) * half);
        cross.push_back(corner + arm * length + Left(arm) * half);
        cross.push_back(corner + (arm + Left(arm)) * half);
      }
      wkt += ", " + Wkt(cross, turn);
    }
  }
  return wkt + ")";
}

// Four crowds cross the floor to the corners, meeting head-on in the doors.
std::string RandomScenario(int seed, const char* model) {
  Random random(seed, 0, 0, Purpose::kSpot);
  const Vec2 turn = seed % 2 == 0 ? Vec2{1, 0} : random.Direction();
  std::string places = "places:\n";
  std::string crowds = "crowds:\n";
  for (int k = 0; k < 4; ++k) {
    const Vec2 low{k % 2 == 0 ? 0 : kRooms * kRoomSide - 0.6F,
                   k < 2 ? 0 : kRooms * kRoomSide - 0.6F};
    places +=
        fmt::format("- {{id: e{}, exit: true, area: 'POLYGON ({})'}}\n", k,
                    Wkt({low, low + Vec2{0.6F, 0}, low + Vec2{0.6F, 0.6F},
                         low + Vec2{0, 0.6F}},
                        turn));
    crowds += fmt::format(
        "- {{id: c{0}-, count: 15, goal: e{0}, speed: {{uniform: {{min: 0.8, "
        "max: 2.5}}}}, "
        "radius: {{uniform: {{min: 0.13, max: 0.22}}}}}}\n",
        k);
  }
  return fmt::format(
      "seed: {}\nlocomotion: {}\ntick_rate: {}\nfloor: {{walkable: "
      "'{}'}}\n{}{}",
      seed, model, seed % 5 == 0 ? 10 : 20, RandomFloor(random, turn), places,
      crowds);
}

void CheckRandomFloors(const char* model, int floors) {
  for (int seed = 1; seed <= floors; ++seed) {
    Scene scene(RandomScenario(seed, model));
    const Watch watch = RunWatched(scene, 240);
    EXPECT_TRUE(watch.finite) << "seed " << seed;
    EXPECT_LT(watch.deepest_in_wall, 0.005) << "seed " << seed;
    EXPECT_EQ(scene.world().population(), 0) << RandomScenario(seed, model);
  }
}

TEST(RandomFloors, Headway) { CheckRandomFloors("headway", Tier(20, 500)); }
TEST(RandomFloors, SocialForce) {
  CheckRandomFloors("social_force", Tier(4, 50));
}
TEST(RandomFloors, BioCrowds) { CheckRandomFloors("biocrowds", Tier(4, 50)); }

}  // namespace
}  // namespace milieu
