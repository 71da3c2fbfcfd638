#ifndef MILIEU_TESTS_BENCH_SCENES_H_
#define MILIEU_TESTS_BENCH_SCENES_H_

#include "absl/status/status.h"

namespace milieu {

struct BenchOptions {
  int people = 10'000;
  int threads = 1;  // Milieu's; the peer always has one.
  int repeats = 3;
  bool no_peer = false;
};

// Each scene is one file that prints its own results, and a row in main.cc.
absl::Status BenchPlaza(const BenchOptions& options);

}  // namespace milieu

#endif  // MILIEU_TESTS_BENCH_SCENES_H_
