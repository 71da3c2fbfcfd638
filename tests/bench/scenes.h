#ifndef MILIEU_TESTS_BENCH_SCENES_H_
#define MILIEU_TESTS_BENCH_SCENES_H_

#include "absl/status/status.h"
#include "tests/bench/race.h"

namespace milieu {

struct BenchOptions {
  int people = 10'000;  // On the plaza.
  int large = 100'000;  // The size of the scenes but the plaza.
  int threads = 1;      // Milieu's; the peer always has one.
  int repeats = 3;
  bool no_peer = false;
};

// DetourCrowd on the plaza of 10,000, which every scene is compared with.
Entrant Yardstick();

// Each scene is one file that prints its own results, and a row in main.cc.
absl::Status BenchEvacuation(const BenchOptions& options);
absl::Status BenchLoading(const BenchOptions& options);
absl::Status BenchScale(const BenchOptions& options);
absl::Status BenchParty(const BenchOptions& options);
absl::Status BenchPlanner(const BenchOptions& options);
absl::Status BenchPlaza(const BenchOptions& options);

}  // namespace milieu

#endif  // MILIEU_TESTS_BENCH_SCENES_H_
