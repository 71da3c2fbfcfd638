// The evacuation: an earthquake empties a square grid of rooms, each with a
// doorway in every wall, while fear spreads.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "milieu/v1/scenario.pb.h"
#include "sim/world.h"
#include "tests/bench/scenes.h"
#include "tests/bench/world_scene.h"

namespace milieu {
namespace {

constexpr int kRoomWidth = 20;     // m
constexpr double kDoorWidth = 2;   // m
constexpr double kHalfWall = 0.1;  // m
constexpr int kYard = 15;          // m from the building to the safe areas.
constexpr int kSafeWidth = 25;     // m
constexpr double kMagnitude = 7;
constexpr Timing kEvacuationTiming{.tick_rate = 20, .warm_up = 4, .timed = 5};

std::string Rectangle(int left, int bottom, int right, int top) {
  return fmt::format("({0} {1}, {2} {1}, {2} {3}, {0} {3}, {0} {1})", left,
                     bottom, right, top);
}

// The walls that meet at a corner of the grid, each as far as its doorway.
std::string Cross(int x, int y, int side) {
  const auto tip = [side](int centre, int direction) {
    const double reach = (kRoomWidth - kDoorWidth) / 2;
    return std::clamp(centre + direction * reach, -2 * kHalfWall,
                      side + 2 * kHalfWall);
  };
  return fmt::format(
      "({0} {5}, {1} {5}, {1} {4}, {2} {4}, {2} {5}, {3} {5}, {3} {6}, "
      "{2} {6}, {2} {7}, {1} {7}, {1} {6}, {0} {6}, {0} {5})",
      tip(x, -1), x - kHalfWall, x + kHalfWall, tip(x, 1), tip(y, -1),
      y - kHalfWall, y + kHalfWall, tip(y, 1));
}

v1::Place& AddPlace(const std::string& id, const std::string& ring,
                    v1::Scenario& scenario) {
  v1::Place& place = *scenario.add_places();
  place.set_id(id);
  place.set_area("POLYGON (" + ring + ")");
  return place;
}

v1::Scenario Evacuation(int people) {
  const int side =
      kRoomWidth * static_cast<int>(std::ceil(std::sqrt(people) / kRoomWidth));
  const int low = -kYard - kSafeWidth;
  const int high = side - low;
  v1::Scenario scenario;
  scenario.set_tick_rate(kEvacuationTiming.tick_rate);
  std::string rings = Rectangle(low, low, high, high);
  for (int x = 0; x <= side; x += kRoomWidth) {
    for (int y = 0; y <= side; y += kRoomWidth)
      rings += ", " + Cross(x, y, side);
  }
  scenario.mutable_floor()->set_walkable("POLYGON (" + rings + ")");
  AddPlace("building", Rectangle(0, 0, side, side), scenario).set_indoor(true);
  AddPlace("west", Rectangle(low, 0, -kYard, side), scenario).set_safe(true);
  AddPlace("south", Rectangle(0, low, side, -kYard), scenario).set_safe(true);
  AddPlace("east", Rectangle(side + kYard, 0, high, side), scenario)
      .set_safe(true);
  AddPlace("north", Rectangle(0, side + kYard, side, high), scenario)
      .set_safe(true);

  v1::Crowd& crowd = *scenario.add_crowds();
  crowd.set_id("person");
  crowd.set_count(people);
  crowd.set_area("building");
  v1::Hazard& hazard =
      *scenario.add_timeline()->mutable_command()->mutable_start_hazard();
  hazard.set_id("quake");
  hazard.mutable_earthquake()->set_magnitude(kMagnitude);
  return scenario;
}

void PrintFlight(const Snapshot& snapshot) {
  double fleeing = 0;
  double fear = 0;
  double speed = 0;
  for (const CharacterSnapshot& character : snapshot.characters) {
    if (character.activity == v1::ACTIVITY_ESCAPE) ++fleeing;
    fear += snapshot.Level(character, "fear");
    speed += std::hypot(character.velocity_x, character.velocity_y);
  }
  const auto people = static_cast<double>(snapshot.characters.size());
  fmt::print(
      "At the end {:.1f}% flee, with mean fear {:.2f} and speed {:.2f} m/s.\n",
      100 * fleeing / people, fear / people, speed / people);
}

}  // namespace

absl::Status BenchEvacuation(const BenchOptions& options) {
  PrintHeading(fmt::format("Evacuation: {} people", options.large),
               kEvacuationTiming, options);
  const double heap_before = HeapBytes();
  const auto world =
      WarmWorld(Evacuation(options.large), kEvacuationTiming, options);
  if (!world.ok()) return world.status();
  fmt::print("The world takes {:.0f} bytes of heap for each character.\n",
             (HeapBytes() - heap_before) / options.large);

  if (absl::Status status = RaceWorld(**world, kEvacuationTiming, options);
      !status.ok())
    return status;
  PrintFlight((*world)->Capture());
  return absl::OkStatus();
}

}  // namespace milieu
