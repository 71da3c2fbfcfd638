#include "client/cli/run/single_run.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <ctime>
#include <utility>

namespace milieu::cli {
namespace {

using StepClock = std::chrono::steady_clock;

// Reading the CPU clock is a system call, so ticks are timed in groups that
// last this long.
constexpr auto kTimingInterval = std::chrono::milliseconds(20);

double CpuSeconds() {
  timespec now{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + now.tv_nsec * 1e-9;
}

// Steps at least once, and then until `interval` has passed, the run ends or an
// emergency sample is due. Adds the time taken to `result`.
std::optional<EndReason> StepFor(StepClock::duration interval, World& world,
                                 EndCondition& end_condition,
                                 const EmergencyMeter& emergency,
                                 RunResult& result) {
  const double cpu_start = CpuSeconds();
  const StepClock::time_point start = StepClock::now();
  StepClock::duration elapsed;
  std::optional<EndReason> end_reason;
  do {
    world.Step();
    elapsed = StepClock::now() - start;
    end_reason = end_condition.Check(world);
  } while (elapsed < interval && !end_reason && !emergency.IsSampleDue(world));
  result.cpu_seconds += CpuSeconds() - cpu_start;
  result.wall_seconds += std::chrono::duration<double>(elapsed).count();
  return end_reason;
}

// Passes the world's new events and its current state to the meters and files.
absl::Status MeasureAndWrite(World& world, FlowMeter& flow,
                             EmergencyMeter& emergency, RunFiles& files) {
  std::vector<v1::Event> events = world.TakeEvents();
  for (const v1::Event& event : events) {
    flow.Add(event);
    emergency.Add(event);
    if (!event.has_cue_failed()) continue;
    PrintToStderr(
        fmt::format("milieu: warning: a cue failed at {:.2f} s of seed {}: {}",
                    event.time(), world.seed(), event.cue_failed().message()));
  }
  emergency.Sample(world);
  return files.Write(world, std::move(events));
}

}  // namespace

absl::StatusOr<RunResult> RunToEnd(World& world, EndCondition end_condition,
                                   RunFiles& files,
                                   const std::function<void()>& on_progress) {
  RunResult result;
  FlowMeter flow(world.scene());
  EmergencyMeter emergency;
  absl::Status status = MeasureAndWrite(world, flow, emergency, files);
  std::optional<EndReason> end_reason = end_condition.Check(world);
  while (status.ok() && !end_reason) {
    end_reason = StepFor(files.needs_every_tick() ? StepClock::duration::zero()
                                                  : kTimingInterval,
                         world, end_condition, emergency, result);
    status = MeasureAndWrite(world, flow, emergency, files);
    on_progress();
  }
  status.Update(files.Close());
  if (!status.ok()) return status;

  result.seed = world.seed();
  result.ticks = world.tick();
  result.time = world.time();
  result.end_reason = *end_reason;
  result.characters = world.appeared();
  result.exited = world.exited();
  result.stuck = world.Stuck();
  result.exits = flow.Exits();
  result.lines = flow.Lines();
  result.emergency = emergency.Result();
  result.state_hash = world.Hash();
  if (result.exited > 0 && end_condition.IsSettled(world)) {
    for (const Flow& exit : result.exits)
      result.evacuation_time = std::max(result.evacuation_time, exit.last);
  }
  return result;
}

}  // namespace milieu::cli
