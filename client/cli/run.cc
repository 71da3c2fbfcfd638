#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <ctime>
#include <optional>
#include <span>
#include <string>
#include <thread>
#include <vector>

#include "client/cli/commands.h"
#include "client/cli/json.h"
#include "client/cli/progress.h"
#include "client/cli/run_files.h"
#include "client/cli/scenario_file.h"

namespace milieu::cli {
namespace {

using Clock = std::chrono::steady_clock;

// Without a duration, a run ends once nobody has left for this many simulated
// seconds. A fixed length would cut a long evacuation short.
constexpr double kQuietLimit = 600;
// Reading the CPU clock is a system call, so ticks are timed in stretches.
constexpr auto kStretch = std::chrono::milliseconds(20);
constexpr double kTimeTolerance = 1e-6;  // s
constexpr size_t kMaxNamedStuck = 10;

volatile std::sig_atomic_t interrupted = 0;

// The first signal lets the files end with a whole line; a second one kills.
void Interrupt(int signal) {
  interrupted = 1;
  std::signal(signal, SIG_DFL);
}

double CpuSeconds() {
  timespec now{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + now.tv_nsec * 1e-9;
}

enum class Ending { kDuration, kDeserted, kLimit, kInterrupt };

std::string_view NameOf(Ending ending) {
  constexpr std::array kNames = {"duration", "deserted", "limit", "interrupt"};
  return kNames[static_cast<int>(ending)];
}

// Steps a world to its end, and times the ticks.
class Runner {
 public:
  Runner(World& world, std::optional<double> duration)
      : world_(world), duration_(duration) {}

  absl::Status Run(RunFiles& files) {
    Progress progress(duration_);
    absl::Status status = files.Write(world_);
    while (status.ok() && !Over()) {
      StepFor(files.needs_every_tick() ? Clock::duration::zero() : kStretch);
      status = files.Write(world_);
      progress.Update(world_);
    }
    status.Update(files.Close());
    return status;
  }

  Ending ending() const { return ending_; }

  std::string JsonSummary() const {
    return fmt::format(
        R"({{"scenario":{},"seed":{},"ticks":{},"time":{},"endedBy":"{}",)"
        R"("characters":{},"exited":{},"stuck":{},"stepSeconds":{:.9f},)"
        R"("wallSeconds":{:.9f},"stateHash":"{}"}})",
        JsonString(world_.name()), world_.seed(), world_.tick(), world_.time(),
        NameOf(ending_), world_.appeared(), world_.exited(),
        JsonArray(world_.Stuck(), JsonString), cpu_seconds_, wall_seconds_,
        world_.Hash());
  }

  std::string TextSummary() const {
    const std::vector<std::string> stuck = world_.Stuck();
    const std::span named(stuck.data(), std::min(stuck.size(), kMaxNamedStuck));
    return fmt::format(
        "simulated   {:.2f} s in {}{}\n"
        "characters  {}\n"
        "exited      {}\n"
        "stuck       {}{}{}{}\n"
        "stepping    {:.3f} s, {:.3f} s of CPU\n"
        "state hash  {}",
        world_.time(), Counted(world_.tick(), "tick"),
        ending_ == Ending::kDeserted ? ", until everyone had left" : "",
        world_.appeared(), world_.exited(), stuck.size(),
        stuck.empty() ? "" : ": ", fmt::join(named, ", "),
        stuck.size() > named.size() ? ", ..." : "", wall_seconds_, cpu_seconds_,
        world_.Hash());
  }

 private:
  bool Over() {
    if (world_.exited() != exited_) {
      exited_ = world_.exited();
      last_exit_ = world_.time();
    }
    if (world_.deserted()) {
      ending_ = Ending::kDeserted;
    } else if (world_.time() + kTimeTolerance >=
               duration_.value_or(last_exit_ + kQuietLimit)) {
      ending_ = duration_ ? Ending::kDuration : Ending::kLimit;
    } else if (interrupted != 0) {
      ending_ = Ending::kInterrupt;
    } else {
      return false;
    }
    return true;
  }

  // Takes at least one tick.
  void StepFor(Clock::duration stretch) {
    const double cpu_start = CpuSeconds();
    const Clock::time_point start = Clock::now();
    Clock::duration elapsed;
    do {
      world_.Step();
      elapsed = Clock::now() - start;
    } while (elapsed < stretch && !Over());
    cpu_seconds_ += CpuSeconds() - cpu_start;
    wall_seconds_ += std::chrono::duration<double>(elapsed).count();
  }

  World& world_;
  std::optional<double> duration_;
  Ending ending_ = Ending::kDuration;
  uint32_t exited_ = 0;
  double last_exit_ = 0;  // Simulated seconds.
  double cpu_seconds_ = 0;
  double wall_seconds_ = 0;
};

}  // namespace

absl::Status Run(const Arguments& arguments, Output& out) {
  const int cores = std::max(1U, std::thread::hardware_concurrency());
  const OpenedScenario opened = OpenScenario(
      arguments.scenario, {.seed = arguments.seed,
                           .threads = arguments.threads.value_or(cores),
                           .events = !arguments.events.empty()});
  if (absl::Status status = TellFaults(opened); !status.ok()) return status;
  RunFiles files;
  if (absl::Status status = files.Open(arguments, opened.files); !status.ok()) {
    return status;
  }

  World& world = *opened.world;
  std::optional<double> duration = arguments.duration;
  if (!duration && world.duration() > 0) duration = world.duration();
  std::signal(SIGINT, Interrupt);
  std::signal(SIGTERM, Interrupt);
  Runner runner(world, duration);
  if (absl::Status status = runner.Run(files); !status.ok()) return status;

  const std::string summary =
      arguments.json ? runner.JsonSummary() : runner.TextSummary();
  if (arguments.trajectories == Output::kStandard ||
      arguments.events == Output::kStandard) {
    Tell(summary);
  } else {
    out.WriteLine(summary);
  }
  if (runner.ending() == Ending::kLimit) {
    Tell(
        fmt::format("milieu: stopped because nobody left for {} s and there is "
                    "no duration; set one with --duration",
                    kQuietLimit));
  }
  if (runner.ending() == Ending::kInterrupt) {
    return absl::CancelledError("interrupted before the end of the run");
  }
  return absl::OkStatus();
}

}  // namespace milieu::cli
