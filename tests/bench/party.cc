// The party: guests mingle in a square hall with pillars and loudspeakers, and
// catch each other's joy.

#include <fmt/core.h>

#include <cmath>
#include <string>

#include "milieu/v1/scenario.pb.h"
#include "sim/world.h"
#include "tests/bench/scenes.h"
#include "tests/bench/world_scene.h"

namespace milieu {
namespace {

constexpr double kAreaEach = 5.5;     // Square metres.
constexpr int kPillarSpacing = 15;    // m
constexpr double kPillarWidth = 0.6;  // m
constexpr int kNoiseSpacing = 45;     // m
constexpr double kNoiseLevel = 72;    // dB
// Groups form during the warm-up.
constexpr Timing kPartyTiming{.tick_rate = 20, .warm_up = 40, .timed = 10};

std::string Square(double x, double y, double width) {
  return fmt::format("({0} {1}, {2} {1}, {2} {3}, {0} {3}, {0} {1})", x, y,
                     x + width, y + width);
}

v1::Scenario Party(int people) {
  const double side = std::sqrt(kAreaEach * people);
  v1::Scenario scenario;
  scenario.set_tick_rate(kPartyTiming.tick_rate);
  std::string rings = Square(0, 0, side);
  for (int x = kPillarSpacing; x + 2 < side; x += kPillarSpacing) {
    for (int y = kPillarSpacing; y + 2 < side; y += kPillarSpacing) {
      rings += ", " + Square(x, y, kPillarWidth);
      if (x % kNoiseSpacing != 0 || y % kNoiseSpacing != 0) continue;
      v1::Noise& noise = *scenario.add_noises();
      noise.set_id(fmt::format("music{}", scenario.noises_size()));
      noise.mutable_position()->set_x(x - kPillarWidth);
      noise.mutable_position()->set_y(y);
      noise.mutable_level()->set_value(kNoiseLevel);
    }
  }
  scenario.mutable_floor()->set_walkable("POLYGON (" + rings + ")");
  v1::Crowd& guests = *scenario.add_crowds();
  guests.set_id("guest");
  guests.set_count(people);
  guests.mutable_social()->set_mingles(true);
  v1::Emotion& joy = *scenario.add_emotions();
  joy.set_id("joy");
  v1::EmotionProfile& profile = *guests.mutable_affect()->add_emotions();
  profile.set_emotion(joy.id());
  profile.mutable_level()->mutable_uniform()->set_max(1);
  return scenario;
}

void PrintGroups(const Snapshot& snapshot) {
  double joy = 0;
  for (const CharacterSnapshot& guest : snapshot.characters)
    joy += snapshot.Level(guest, "joy");
  size_t members = 0;
  for (const ConversationSnapshot& group : snapshot.conversations)
    members += group.members.size();
  fmt::print(
      "At the end {:.1f}% of the guests are in {} groups, with mean joy "
      "{:.2f}.\n",
      100.0 * members / snapshot.characters.size(),
      snapshot.conversations.size(),
      joy / static_cast<double>(snapshot.characters.size()));
}

}  // namespace

absl::Status BenchParty(const BenchOptions& options) {
  PrintHeading(fmt::format("Party: {} guests", options.large), kPartyTiming,
               options);
  const auto world = WarmWorld(Party(options.large), kPartyTiming, options);
  if (!world.ok()) return world.status();
  if (absl::Status status = RaceWorld(**world, kPartyTiming, options);
      !status.ok())
    return status;
  PrintGroups((*world)->Capture());
  return absl::OkStatus();
}

}  // namespace milieu
