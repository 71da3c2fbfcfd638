#include "tests/bench/world_scene.h"

#include <fmt/core.h>

#include <cstdio>
#include <string>
#include <vector>

namespace milieu {
namespace {

Measurement MeasureOnce(World& world, int ticks) {
  const double steps = static_cast<double>(world.population()) * ticks;
  Measurement run;
  for (int tick = 0; tick < ticks; ++tick) {
    Time([&] { world.Step(); }, steps, run);
    world.TakeEvents();
  }
  return run;
}

}  // namespace

void PrintHeading(std::string_view title, const Timing& timing,
                  const BenchOptions& options) {
  fmt::print("{}, {} s at {} Hz after {} s untimed, median of {}.\n\n", title,
             timing.timed, timing.tick_rate, timing.warm_up, options.repeats);
}

absl::StatusOr<std::unique_ptr<World>> WarmWorld(const v1::Scenario& scenario,
                                                 const Timing& timing,
                                                 const BenchOptions& options) {
  WorldOptions world_options;
  world_options.threads = options.threads;
  auto created = World::Create(scenario, world_options);
  if (!created.ok()) return created.status();
  World& world = **created;
  while (world.time() < timing.warm_up) {
    world.Step();
    world.TakeEvents();  // They would pile up.
  }
  return created;
}

absl::StatusOr<Measurement> MeasureWorld(World& world, const Timing& timing,
                                         const BenchOptions& options) {
  const std::string warm = world.Save();
  std::vector<Measurement> runs;
  for (int repeat = 0; repeat < options.repeats; ++repeat) {
    if (absl::Status status = world.Restore(warm); !status.ok()) return status;
    runs.push_back(MeasureOnce(world, timing.timed * timing.tick_rate));
  }
  const Measurement ours = Medians(runs);
  fmt::print(
      "A character-step takes {:.1f} CPU ns and {:.1f} clock ns (threads: "
      "{}).\n",
      ours.cpu_ns, ours.clock_ns, options.threads);
  return ours;
}

absl::Status PrintRatio(const Measurement& ours, const BenchOptions& options,
                        Yardstick& yardstick) {
  if (options.no_peer) return absl::OkStatus();
  std::fflush(stdout);  // The peer may take a minute.
  const auto peer = yardstick.Get(options);
  if (!peer.ok()) return peer.status();
  fmt::print(
      "That is {:.1f} times DetourCrowd's speed on the plaza, {:.1f} CPU ns.\n",
      peer->cpu_ns / ours.cpu_ns, peer->cpu_ns);
  return absl::OkStatus();
}

}  // namespace milieu
