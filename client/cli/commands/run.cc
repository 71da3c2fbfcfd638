// `milieu run` simulates a scenario in this process, once or for many seeds.
#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <thread>

#include "absl/strings/numbers.h"
#include "client/cli/flags/common_flags.h"
#include "client/cli/input/scenario_file.h"
#include "client/cli/interrupt.h"
#include "client/cli/run/batch.h"
#include "client/cli/run/end_condition.h"
#include "client/cli/run/progress_line.h"
#include "client/cli/run/single_run.h"
#include "client/cli/run/summary.h"
#include "client/cli/subcommands.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

struct RunOptions {
  ScenarioOptions scenario;
  std::optional<double> duration;  // Simulated seconds.
  std::optional<uint32_t> threads;
  bool json = false;
  RunFileOptions files;
  std::optional<SeedRange> seeds;
};

absl::Status ParseSeedRange(const std::string& text, SeedRange& seeds) {
  constexpr uint64_t kMaxSeeds = 100'000;
  const size_t dots = text.find("..");
  if (dots == std::string::npos ||
      !absl::SimpleAtoi(text.substr(0, dots), &seeds.first) ||
      !absl::SimpleAtoi(text.substr(dots + 2), &seeds.last) ||
      seeds.last < seeds.first || seeds.last - seeds.first >= kMaxSeeds) {
    return absl::InvalidArgumentError(
        fmt::format("--seeds: expected FIRST..LAST, such as 1..100, with at "
                    "most {} seeds, not {}",
                    kMaxSeeds, Quoted(text)));
  }
  return absl::OkStatus();
}

absl::Status InterruptedError() {
  return absl::CancelledError("interrupted before the end of the run");
}

absl::StatusOr<RunResult> RunWithProgress(World& world, const EndCondition& end,
                                          RunFiles& files) {
  ProgressLine progress(end.duration());
  return RunToEnd(world, end, files, [&] { progress.Update(world); });
}

absl::Status RunOneSeed(const RunOptions& options, const OpenedScenario& opened,
                        const EndCondition& end, Output& out) {
  World& world = *opened.world;
  RunFiles files;
  if (absl::Status status = files.Open(options.files, opened); !status.ok())
    return status;
  CatchInterrupts();
  const absl::StatusOr<RunResult> run = RunWithProgress(world, end, files);
  if (!run.ok()) return run.status();

  const std::string summary =
      options.json ? JsonSummary(world.name(), *run) : TextSummary(*run);
  if (options.files.UsesStdout()) {
    PrintToStderr(summary);
  } else {
    out.WriteLine(summary);
  }
  if (run->end_reason == EndReason::kLimit)
    PrintToStderr("milieu: " + end.ExplainLimit());
  return run->end_reason == EndReason::kInterrupt ? InterruptedError()
                                                  : absl::OkStatus();
}

absl::Status RunSeedRange(const RunOptions& options,
                          const v1::Scenario& scenario, const EndCondition& end,
                          int threads, Output& out) {
  CatchInterrupts();
  BatchResult batch = RunBatch(scenario, *options.seeds, end, threads);
  if (!batch.runs.empty()) {
    out.WriteLine(options.json ? JsonSummary(scenario.name(), batch.runs)
                               : TextSummary(batch.runs));
  }
  if (const size_t limited = std::ranges::count(batch.runs, EndReason::kLimit,
                                                &RunResult::end_reason)) {
    PrintToStderr("milieu: " + FormatCount(limited, "run") + " " +
                  end.ExplainLimit());
  }
  if (batch.runs.size() < options.seeds->size())
    batch.status.Update(InterruptedError());
  return batch.status;
}

absl::Status HandleRun(const RunOptions& options, Output& out) {
  const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
  const auto threads = static_cast<int>(options.threads.value_or(cores));
  OpenedScenario opened = OpenScenario(
      options.scenario.name,
      {.seed = options.seeds ? options.seeds->first : options.scenario.seed,
       .threads = threads,
       .behaviors = !options.files.events.empty()});
  if (absl::Status status = ReportFaults(opened); !status.ok()) return status;
  const EndCondition end(opened.scenario, options.duration);
  if (!options.seeds) return RunOneSeed(options, opened, end, out);
  opened.world = nullptr;  // Each thread of a batch creates its own world.
  return RunSeedRange(options, opened.scenario, end, threads, out);
}

}  // namespace

void AddRunCommand(CommandLine& command_line) {
  auto& run = command_line.Add(
      "run", HandleRun, "Run a scenario without a server, as fast as possible",
      {"office.yaml --seed 7 --json",
       "office.yaml --duration 60 --trajectories paths.csv --events log.jsonl",
       "office.yaml --seeds 1..100"});
  RunOptions& options = run.options;
  AddScenarioFlags(run, options.scenario);
  run.AddNumber("--duration", options.duration, kDurationRange.min,
                kDurationRange.max,
                "Simulated seconds (default: the scenario's, or until nothing "
                "has happened for 600 s)")
      .ValueName("S");
  run.AddNumber(
      "--threads", options.threads, 1, 256,
      "Threads to use (default: one per core); results do not change");
  AddJsonFlag(run, options.json);
  run.AddString(
         "--trajectories", options.files.trajectories,
         "Write every pose: .csv, .txt for PedPy or .sqlite for JuPedSim")
      .ValueName("FILE");
  run.AddString("--events", options.files.events, "Write a JSON line per event")
      .ValueName("FILE");
  run.AddString("--feelings", options.files.feelings,
                "Write energy, speed and emotions as CSV, every 0.25 s")
      .ValueName("FILE");
  run.AddText("--inspect", options.files.inspected_character,
              "Record this character's beliefs, forces and interests")
      .ValueName("CHARACTER")
      .Needs("--inspect-file");
  run.AddString(
         "--inspect-file", options.files.inner_states,
         "The file for --inspect: a JSON line every 0.25 simulated seconds")
      .ValueName("FILE")
      .Needs("--inspect");
  const auto store_seeds = [&options](const std::string& text) {
    return ParseSeedRange(text, options.seeds.emplace());
  };
  run.AddCustom("--seeds", store_seeds,
                "Run once for each seed, and print statistics")
      .ValueName("FIRST..LAST")
      .Excludes("--seed")
      .Excludes("--trajectories")
      .Excludes("--events")
      .Excludes("--feelings")
      .Excludes("--inspect");
}

}  // namespace milieu::cli
