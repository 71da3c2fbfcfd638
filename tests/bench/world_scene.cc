#include "tests/bench/world_scene.h"

#include <fmt/core.h>

#include <cstdio>
#include <string>
#include <vector>

namespace milieu {
namespace {

class WorldRunner : public Runner {
 public:
  WorldRunner(World& world, int ticks)
      : world_(world), people_(world.population()), ticks_(ticks) {}

  size_t people() const override { return people_; }
  int ticks() const override { return ticks_; }

  void Tick(Measurement& run) override {
    Time([&] { world_.Step(); }, static_cast<double>(people_) * ticks_, run);
    world_.TakeEvents();
  }

 private:
  World& world_;
  size_t people_;
  int ticks_;
};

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

absl::Status RaceWorld(World& world, const Timing& timing,
                       const BenchOptions& options) {
  std::fflush(stdout);  // The race may take a minute.
  const std::string warm = world.Save();
  std::vector<Entrant> entrants = {[&]() -> StartedRunner {
    if (absl::Status status = world.Restore(warm); !status.ok()) return status;
    return std::make_unique<WorldRunner>(world,
                                         timing.timed * timing.tick_rate);
  }};
  if (!options.no_peer) entrants.push_back(Yardstick());
  const auto results = Race(entrants, options.repeats);
  if (!results.ok()) return results.status();

  const Measurement ours = Medians(results->front());
  fmt::print(
      "A character-step takes {:.1f} CPU ns and {:.1f} clock ns (threads: "
      "{}).\n",
      ours.cpu_ns, ours.clock_ns, options.threads);
  if (options.no_peer) return absl::OkStatus();
  fmt::print(
      "That is {:.1f} times DetourCrowd's speed on the plaza, {:.1f} CPU ns.\n",
      MedianRatio(results->back(), results->front(), &Measurement::cpu_ns),
      Medians(results->back()).cpu_ns);
  return absl::OkStatus();
}

}  // namespace milieu
