// The party: guests mingle in a square hall with pillars and loudspeakers.

#include <fmt/core.h>

#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

#include "milieu/v1/scenario.pb.h"
#include "sim/world.h"
#include "tests/bench/measure.h"
#include "tests/bench/scenes.h"

namespace milieu {
namespace {

constexpr double kAreaEach = 5.5;     // Square metres.
constexpr int kPillarSpacing = 15;    // m
constexpr double kPillarWidth = 0.6;  // m
constexpr int kNoiseSpacing = 45;     // m
constexpr double kNoiseLevel = 72;    // dB
constexpr int kTickRate = 20;         // Hz
constexpr int kWarmUp = 40;           // s, for groups to form.
constexpr int kTimed = 10;            // s

std::string Square(double x, double y, double width) {
  return fmt::format("({0} {1}, {2} {1}, {2} {3}, {0} {3}, {0} {1})", x, y,
                     x + width, y + width);
}

v1::Scenario Party(int people) {
  const double side = std::sqrt(kAreaEach * people);
  v1::Scenario scenario;
  scenario.set_tick_rate(kTickRate);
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
  return scenario;
}

void WarmUp(World& world) {
  while (world.time() < kWarmUp) {
    world.Step();
    world.TakeEvents();  // They would pile up.
  }
}

Measurement MeasureOnce(World& world) {
  constexpr int kTicks = kTimed * kTickRate;
  const double steps = static_cast<double>(world.population()) * kTicks;
  Measurement run;
  for (int tick = 0; tick < kTicks; ++tick) {
    Time([&] { world.Step(); }, steps, run);
    world.TakeEvents();
  }
  return run;
}

void PrintGroups(const Snapshot& snapshot) {
  size_t members = 0;
  for (const ConversationSnapshot& group : snapshot.conversations)
    members += group.members.size();
  fmt::print("At the end {:.1f}% of the guests are in {} groups.\n",
             100.0 * members / snapshot.characters.size(),
             snapshot.conversations.size());
}

}  // namespace

absl::Status BenchParty(const BenchOptions& options, Yardstick& yardstick) {
  fmt::print(
      "Party: {} guests, {} s at {} Hz after {} s untimed, median of {}.\n\n",
      options.people, kTimed, kTickRate, kWarmUp, options.repeats);
  WorldOptions world_options;
  world_options.threads = options.threads;
  const auto created = World::Create(Party(options.people), world_options);
  if (!created.ok()) return created.status();
  World& world = **created;
  WarmUp(world);

  const std::string warm = world.Save();
  std::vector<Measurement> runs;
  for (int repeat = 0; repeat < options.repeats; ++repeat) {
    if (absl::Status status = world.Restore(warm); !status.ok()) return status;
    runs.push_back(MeasureOnce(world));
  }
  const Measurement ours = Medians(runs);
  fmt::print(
      "A character-step takes {:.1f} CPU ns and {:.1f} clock ns (threads: "
      "{}).\n",
      ours.cpu_ns, ours.clock_ns, options.threads);
  PrintGroups(world.Capture());
  if (options.no_peer) return absl::OkStatus();

  std::fflush(stdout);  // The peer may take a minute.
  const auto peer = yardstick.Get(options);
  if (!peer.ok()) return peer.status();
  fmt::print("That is {:.3f} of DetourCrowd's {:.1f} CPU ns on the plaza.\n",
             ours.cpu_ns / peer->cpu_ns, peer->cpu_ns);
  return absl::OkStatus();
}

}  // namespace milieu
