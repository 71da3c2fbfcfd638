#ifndef MILIEU_TESTS_BENCH_RACE_H_
#define MILIEU_TESTS_BENCH_RACE_H_

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "tests/bench/measure.h"
#include "tests/bench/walk.h"

// Runs that are compared take turns, since a shared machine's speed changes
// from one second to the next.
namespace milieu {

// One run of a scene.
class Runner {
 public:
  virtual ~Runner() = default;

  virtual size_t people() const = 0;
  virtual int ticks() const = 0;
  // Adds one more tick's figures to `run`.
  virtual void Tick(Measurement& run) = 0;
};

using StartedRunner = absl::StatusOr<std::unique_ptr<Runner>>;
using Entrant = std::function<StartedRunner()>;
// An entrant's run in each round.
using Rounds = std::vector<Measurement>;

// Runs `walk` in a fresh engine each round, and judges its quality.
Entrant Walking(Walk walk, std::function<StartedEngine(const Walk&)> start);

// In each round all entrants start afresh, and run a tenth of their ticks in
// turn. The results are in the order of `entrants`.
absl::StatusOr<std::vector<Rounds>> Race(const std::vector<Entrant>& entrants,
                                         int rounds);

// The median of each round's ratio.
double MedianRatio(const Rounds& above, const Rounds& below,
                   double Measurement::* figure);

}  // namespace milieu

#endif  // MILIEU_TESTS_BENCH_RACE_H_
