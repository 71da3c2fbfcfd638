#include "client/cli/run/batch.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <memory>
#include <thread>
#include <utility>

#include "client/cli/interrupt.h"
#include "client/cli/run/progress_line.h"

namespace milieu::cli {
namespace {

// Shares the seeds of a batch among worker threads.
class BatchRunner {
 public:
  BatchRunner(const v1::Scenario& scenario, const SeedRange& seeds,
              const EndCondition& end_condition)
      : scenario_(scenario),
        seeds_(seeds),
        end_condition_(end_condition),
        results_(seeds.size(), absl::CancelledError("")) {}

  BatchResult Run(int threads) {
    const int workers =
        static_cast<int>(std::min<size_t>(threads, seeds_.size()));
    ProgressLine progress(std::nullopt);
    {
      std::vector<std::jthread> other_workers;
      for (int i = 1; i < workers; ++i)
        other_workers.emplace_back(
            [&] { RunWorker(threads / workers, [] {}); });
      RunWorker(threads / workers,
                [&] { progress.Update(runs_done_, seeds_.size()); });
    }
    return CollectResults();
  }

 private:
  // Runs seeds until none is left. A worker resets one world for each seed,
  // which avoids building the routes again.
  void RunWorker(int threads, const std::function<void()>& on_progress) {
    std::unique_ptr<World> world;
    for (size_t i = next_index_++; i < results_.size() && !Interrupted();
         i = next_index_++) {
      const absl::Status status =
          PrepareWorld(seeds_.first + i, threads, world);
      RunFiles no_files;
      results_[i] =
          status.ok() ? RunToEnd(*world, end_condition_, no_files, on_progress)
                      : status;
      ++runs_done_;
    }
  }

  // Creates `world` with `seed`, or resets it if it already exists.
  absl::Status PrepareWorld(uint64_t seed, int threads,
                            std::unique_ptr<World>& world) const {
    if (world != nullptr) return world->Reset(seed);
    auto created = World::Create(
        scenario_, {.seed = seed, .threads = threads, .behaviors = false});
    if (!created.ok()) return created.status();
    world = *std::move(created);
    return absl::OkStatus();
  }

  BatchResult CollectResults() {
    BatchResult batch;
    for (size_t i = 0; i < results_.size(); ++i) {
      absl::StatusOr<RunResult>& result = results_[i];
      if (result.ok() && result->end_reason != EndReason::kInterrupt) {
        batch.runs.push_back(*std::move(result));
      } else if (!result.ok() && !absl::IsCancelled(result.status())) {
        batch.status.Update(absl::InvalidArgumentError(
            fmt::format("seed {} cannot start: {}", seeds_.first + i,
                        std::string(result.status().message()))));
      }
    }
    return batch;
  }

  const v1::Scenario& scenario_;
  const SeedRange seeds_;
  const EndCondition& end_condition_;
  // One per seed. An entry is CANCELLED until its seed has run.
  std::vector<absl::StatusOr<RunResult>> results_;
  std::atomic<size_t> next_index_ = 0;
  std::atomic<size_t> runs_done_ = 0;
};

}  // namespace

BatchResult RunBatch(const v1::Scenario& scenario, const SeedRange& seeds,
                     const EndCondition& end_condition, int threads) {
  return BatchRunner(scenario, seeds, end_condition).Run(threads);
}

}  // namespace milieu::cli
