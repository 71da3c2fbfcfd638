#include "client/cli/runner.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <ctime>
#include <utility>

namespace milieu::cli {
namespace {

using Clock = std::chrono::steady_clock;

// Reading the CPU clock is a system call, so ticks are timed in stretches.
constexpr auto kStretch = std::chrono::milliseconds(20);

double CpuSeconds() {
  timespec now{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + now.tv_nsec * 1e-9;
}

// Takes at least one tick.
std::optional<Ending> StepFor(Clock::duration stretch, World& world,
                              EndRule& rule, const EmergencyMeter& emergency,
                              Outcome& outcome) {
  const double cpu_start = CpuSeconds();
  const Clock::time_point start = Clock::now();
  Clock::duration elapsed;
  std::optional<Ending> ending;
  do {
    world.Step();
    elapsed = Clock::now() - start;
    ending = rule.Check(world);
  } while (elapsed < stretch && !ending && !emergency.Due(world));
  outcome.cpu_seconds += CpuSeconds() - cpu_start;
  outcome.wall_seconds += std::chrono::duration<double>(elapsed).count();
  return ending;
}

absl::Status Record(World& world, FlowMeter& meter, EmergencyMeter& emergency,
                    RunFiles& files) {
  std::vector<v1::Event> events = world.TakeEvents();
  for (const v1::Event& event : events) {
    meter.Add(event);
    emergency.Add(event);
    if (!event.has_cue_failed()) continue;
    Tell(fmt::format("milieu: warning: a cue failed at {:.2f} s of seed {}: {}",
                     event.time(), world.seed(), event.cue_failed().message()));
  }
  emergency.Observe(world);
  return files.Write(world, std::move(events));
}

}  // namespace

absl::StatusOr<Outcome> RunToEnd(World& world, EndRule rule, RunFiles& files,
                                 const std::function<void()>& on_progress) {
  Outcome outcome;
  FlowMeter meter(world.scene());
  EmergencyMeter emergency;
  absl::Status status = Record(world, meter, emergency, files);
  std::optional<Ending> ending = rule.Check(world);
  while (status.ok() && !ending) {
    ending =
        StepFor(files.needs_every_tick() ? Clock::duration::zero() : kStretch,
                world, rule, emergency, outcome);
    status = Record(world, meter, emergency, files);
    on_progress();
  }
  status.Update(files.Close());
  if (!status.ok()) return status;

  outcome.seed = world.seed();
  outcome.ticks = world.tick();
  outcome.time = world.time();
  outcome.ending = *ending;
  outcome.characters = world.appeared();
  outcome.exited = world.exited();
  outcome.stuck = world.Stuck();
  outcome.exits = meter.Exits();
  outcome.lines = meter.Lines();
  outcome.emergency = emergency.Result();
  outcome.state_hash = world.Hash();
  if (outcome.exited > 0 && rule.AtRest(world)) {
    for (const Flow& exit : outcome.exits)
      outcome.evacuation_time = std::max(outcome.evacuation_time, exit.last);
  }
  return outcome;
}

}  // namespace milieu::cli
