#include <algorithm>
#include <string>
#include <thread>

#include "client/cli/batch.h"
#include "client/cli/commands.h"
#include "client/cli/progress.h"
#include "client/cli/runner.h"
#include "client/cli/scenario_file.h"
#include "client/cli/summary.h"

namespace milieu::cli {
namespace {

absl::Status InterruptedError() {
  return absl::CancelledError("interrupted before the end of the run");
}

absl::StatusOr<Outcome> RunWithProgress(World& world, const EndRule& rule,
                                        RunFiles& files) {
  Progress progress(rule.duration());
  return RunToEnd(world, rule, files, [&] { progress.Update(world); });
}

absl::Status RunOnce(const Arguments& arguments, const OpenedScenario& opened,
                     const EndRule& rule, Output& out) {
  World& world = *opened.world;
  RunFiles files;
  if (absl::Status status = files.Open(arguments, opened); !status.ok()) {
    return status;
  }
  CatchInterrupts();
  const absl::StatusOr<Outcome> run = RunWithProgress(world, rule, files);
  if (!run.ok()) return run.status();

  const std::string summary =
      arguments.json ? JsonSummary(world.name(), *run) : TextSummary(*run);
  if (arguments.trajectories == Output::kStandard ||
      arguments.events == Output::kStandard ||
      arguments.feelings_file == Output::kStandard ||
      arguments.inspect_file == Output::kStandard) {
    Tell(summary);
  } else {
    out.WriteLine(summary);
  }
  if (run->ending == Ending::kLimit) Tell("milieu: " + rule.ExplainLimit());
  return run->ending == Ending::kInterrupt ? InterruptedError()
                                           : absl::OkStatus();
}

absl::Status RunSeeds(const Arguments& arguments, const v1::Scenario& scenario,
                      const EndRule& rule, int threads, Output& out) {
  CatchInterrupts();
  Batch batch = RunBatch(scenario, *arguments.seeds, rule, threads);
  if (!batch.runs.empty()) {
    out.WriteLine(arguments.json ? JsonSummary(scenario.name(), batch.runs)
                                 : TextSummary(batch.runs));
  }
  if (const size_t limited =
          std::ranges::count(batch.runs, Ending::kLimit, &Outcome::ending)) {
    Tell("milieu: " + Counted(limited, "run") + " " + rule.ExplainLimit());
  }
  if (batch.runs.size() < arguments.seeds->size())
    batch.status.Update(InterruptedError());
  return batch.status;
}

}  // namespace

absl::Status Run(const Arguments& arguments, Output& out) {
  const int cores = std::max(1U, std::thread::hardware_concurrency());
  const int threads = arguments.threads.value_or(cores);
  OpenedScenario opened = OpenScenario(
      arguments.scenario,
      {.seed = arguments.seeds ? arguments.seeds->first : arguments.seed,
       .threads = threads,
       .behaviors = !arguments.events.empty()});
  if (absl::Status status = TellFaults(opened); !status.ok()) return status;
  const EndRule rule(opened.scenario, arguments.duration);
  if (!arguments.seeds) return RunOnce(arguments, opened, rule, out);
  opened.world = nullptr;  // Each thread of a batch has its own.
  return RunSeeds(arguments, opened.scenario, rule, threads, out);
}

}  // namespace milieu::cli
