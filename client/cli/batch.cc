#include "client/cli/batch.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <memory>
#include <thread>
#include <utility>

#include "client/cli/progress.h"

namespace milieu::cli {
namespace {

class BatchRunner {
 public:
  BatchRunner(const v1::Scenario& scenario, const SeedRange& seeds,
              const EndRule& rule)
      : scenario_(scenario),
        seeds_(seeds),
        rule_(rule),
        results_(seeds.size(), absl::CancelledError("")) {}

  Batch Run(int threads) {
    const int workers =
        static_cast<int>(std::min<size_t>(threads, seeds_.size()));
    Progress progress(std::nullopt);
    {
      std::vector<std::jthread> helpers;
      for (int i = 1; i < workers; ++i)
        helpers.emplace_back([&] { Work(threads / workers, [] {}); });
      Work(threads / workers, [&] { progress.Update(done_, seeds_.size()); });
    }
    return Collect();
  }

 private:
  // Takes seeds until none is left. Its one world is reset for each, which
  // spares the setting up of routes.
  void Work(int threads, const std::function<void()>& on_progress) {
    std::unique_ptr<World> world;
    for (size_t i = next_++; i < results_.size() && !Interrupted();
         i = next_++) {
      const absl::Status status = Start(seeds_.first + i, threads, world);
      RunFiles none;
      results_[i] =
          status.ok() ? RunToEnd(*world, rule_, none, on_progress) : status;
      ++done_;
    }
  }

  absl::Status Start(uint64_t seed, int threads,
                     std::unique_ptr<World>& world) const {
    if (world != nullptr) return world->Reset(seed);
    auto created = World::Create(
        scenario_, {.seed = seed, .threads = threads, .behaviors = false});
    if (!created.ok()) return created.status();
    world = *std::move(created);
    return absl::OkStatus();
  }

  Batch Collect() {
    Batch batch;
    for (size_t i = 0; i < results_.size(); ++i) {
      absl::StatusOr<Outcome>& result = results_[i];
      if (result.ok() && result->ending != Ending::kInterrupt) {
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
  const EndRule& rule_;
  std::vector<absl::StatusOr<Outcome>> results_;  // Cancelled until run.
  std::atomic<size_t> next_ = 0;
  std::atomic<size_t> done_ = 0;
};

}  // namespace

Batch RunBatch(const v1::Scenario& scenario, const SeedRange& seeds,
               const EndRule& rule, int threads) {
  return BatchRunner(scenario, seeds, rule).Run(threads);
}

}  // namespace milieu::cli
