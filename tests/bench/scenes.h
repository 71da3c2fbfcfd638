#ifndef MILIEU_TESTS_BENCH_SCENES_H_
#define MILIEU_TESTS_BENCH_SCENES_H_

#include <optional>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "tests/bench/measure.h"

namespace milieu {

struct BenchOptions {
  int people = 10'000;  // On the plaza.
  int large = 100'000;  // The size of the scenes but the plaza.
  int threads = 1;      // Milieu's; the peer always has one.
  int repeats = 3;
  bool no_peer = false;
};

// DetourCrowd on the plaza of 10,000, which every scene is compared with. It is
// measured once, when first asked for.
class Yardstick {
 public:
  absl::StatusOr<Measurement> Get(const BenchOptions& options);

 private:
  std::optional<absl::StatusOr<Measurement>> measured_;
};

// Each scene is one file that prints its own results, and a row in main.cc.
absl::Status BenchEvacuation(const BenchOptions& options, Yardstick& yardstick);
absl::Status BenchLoading(const BenchOptions& options, Yardstick& yardstick);
absl::Status BenchScale(const BenchOptions& options, Yardstick& yardstick);
absl::Status BenchParty(const BenchOptions& options, Yardstick& yardstick);
absl::Status BenchPlanner(const BenchOptions& options, Yardstick& yardstick);
absl::Status BenchPlaza(const BenchOptions& options, Yardstick& yardstick);

}  // namespace milieu

#endif  // MILIEU_TESTS_BENCH_SCENES_H_
