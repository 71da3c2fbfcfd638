#include "tests/bench/measure.h"

#include <algorithm>
#include <ctime>

namespace milieu {
namespace {

double Nanoseconds(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) * 1e9 +
         static_cast<double>(now.tv_nsec);
}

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

Measurement MeasureOnce(const Walk& walk, WalkEngine& engine) {
  const double steps = static_cast<double>(walk.walkers.size()) * walk.ticks;
  Measurement run;
  for (int tick = 0; tick < walk.ticks; ++tick) {
    const double cpu = Nanoseconds(CLOCK_PROCESS_CPUTIME_ID);
    const double clock = Nanoseconds(CLOCK_MONOTONIC);
    engine.Step();
    run.clock_ns += (Nanoseconds(CLOCK_MONOTONIC) - clock) / steps;
    run.cpu_ns += (Nanoseconds(CLOCK_PROCESS_CPUTIME_ID) - cpu) / steps;
    run.overlap =
        std::max(run.overlap, WorstOverlap(engine.Observe(), walk.radius));
  }
  run.progress = MeanProgress(walk, engine.Observe());
  return run;
}

double Median(std::vector<Measurement> runs, double Measurement::* figure) {
  std::ranges::sort(runs, {}, figure);
  const size_t count = runs.size();
  return (runs[(count - 1) / 2].*figure + runs[count / 2].*figure) / 2;
}

}  // namespace

double WorstOverlap(std::vector<Eigen::Vector2d> positions, double radius) {
  // A sweep along x, which shares no code with the engines that it judges.
  std::ranges::sort(positions, {}, [](const auto& point) { return point.x(); });
  double nearest = 2 * radius;
  for (auto a = positions.begin(); a != positions.end(); ++a) {
    for (auto b = a + 1; b != positions.end() && b->x() - a->x() < nearest;
         ++b) {
      nearest = std::min(nearest, (*b - *a).norm());
    }
  }
  return 2 * radius - nearest;
}

absl::StatusOr<Measurement> Measure(
    const Walk& walk, int repeats,
    const std::function<StartedEngine()>& start) {
  std::vector<Measurement> runs;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    const StartedEngine engine = start();
    if (!engine.ok()) return engine.status();
    runs.push_back(MeasureOnce(walk, **engine));
  }
  return Measurement{.cpu_ns = Median(runs, &Measurement::cpu_ns),
                     .clock_ns = Median(runs, &Measurement::clock_ns),
                     .progress = Median(runs, &Measurement::progress),
                     .overlap = Median(runs, &Measurement::overlap)};
}

}  // namespace milieu
