#include "tests/bench/race.h"

#include <algorithm>
#include <utility>

namespace milieu {
namespace {

// More would leave a small scene's data out of the cache for more of its ticks.
constexpr int kTurns = 10;

double MeanProgress(const Walk& walk,
                    const std::vector<Eigen::Vector2d>& positions) {
  double sum = 0;
  for (size_t i = 0; i < positions.size(); ++i) {
    const Walker& walker = walk.walkers[i];
    sum += (walker.goal - walker.start).norm() -
           (walker.goal - positions[i]).norm();
  }
  return sum / static_cast<double>(positions.size());
}

class WalkRunner : public Runner {
 public:
  WalkRunner(const Walk& walk, std::unique_ptr<WalkEngine> engine)
      : walk_(walk), engine_(std::move(engine)) {}

  size_t people() const override { return walk_.walkers.size(); }
  int ticks() const override { return walk_.ticks; }

  void Tick(Measurement& run) override {
    Time([&] { engine_->Step(); }, static_cast<double>(people()) * ticks(),
         run);
    const std::vector<Eigen::Vector2d> positions = engine_->Observe();
    run.overlap = std::max(run.overlap, WorstOverlap(positions, walk_.radius));
    if (++done_ == ticks()) run.progress = MeanProgress(walk_, positions);
  }

 private:
  const Walk& walk_;
  std::unique_ptr<WalkEngine> engine_;
  int done_ = 0;
};

absl::Status RunRound(const std::vector<Entrant>& entrants,
                      std::vector<Rounds>& results) {
  std::vector<std::unique_ptr<Runner>> runners;
  const auto add_heap_since = [&](double heap, size_t i) {
    results[i].back().bytes +=
        (HeapBytes() - heap) / static_cast<double>(runners[i]->people());
  };
  for (size_t i = 0; i < entrants.size(); ++i) {
    results[i].emplace_back();
    const double heap = HeapBytes();
    StartedRunner runner = entrants[i]();
    if (!runner.ok()) return runner.status();
    runners.push_back(*std::move(runner));
    add_heap_since(heap, i);
  }
  for (int turn = 0; turn < kTurns; ++turn) {
    for (size_t i = 0; i < runners.size(); ++i) {
      const double heap = HeapBytes();
      const int ticks = runners[i]->ticks();
      for (int tick = ticks * turn / kTurns; tick < ticks * (turn + 1) / kTurns;
           ++tick)
        runners[i]->Tick(results[i].back());
      add_heap_since(heap, i);
    }
  }
  return absl::OkStatus();
}

}  // namespace

Entrant Walking(Walk walk, std::function<StartedEngine(const Walk&)> start) {
  return [walk = std::move(walk), start = std::move(start)]() -> StartedRunner {
    StartedEngine engine = start(walk);
    if (!engine.ok()) return engine.status();
    return std::make_unique<WalkRunner>(walk, *std::move(engine));
  };
}

absl::StatusOr<std::vector<Rounds>> Race(const std::vector<Entrant>& entrants,
                                         int rounds) {
  std::vector<Rounds> results(entrants.size());
  for (int round = 0; round < rounds; ++round) {
    if (absl::Status status = RunRound(entrants, results); !status.ok())
      return status;
  }
  return results;
}

double MedianRatio(const Rounds& above, const Rounds& below,
                   double Measurement::* figure) {
  Rounds ratios = above;
  for (size_t i = 0; i < ratios.size(); ++i)
    ratios[i].*figure /= below[i].*figure;
  return Medians(ratios).*figure;
}

}  // namespace milieu
