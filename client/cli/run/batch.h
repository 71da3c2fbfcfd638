#ifndef MILIEU_CLIENT_CLI_RUN_BATCH_H_
#define MILIEU_CLIENT_CLI_RUN_BATCH_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/status.h"
#include "client/cli/run/end_condition.h"
#include "client/cli/run/single_run.h"
#include "milieu/v1/scenario.pb.h"

namespace milieu::cli {

// A range of seeds that includes both ends.
struct SeedRange {
  size_t size() const { return last - first + 1; }

  uint64_t first = 0;
  uint64_t last = 0;
};

// The results of running a scenario once for each seed of a range.
struct BatchResult {
  // The completed runs, in order of seed. Interrupted runs are left out.
  std::vector<RunResult> runs;
  // The error of the first seed that could not start. Other seeds still run.
  absl::Status status;
};

// Runs `scenario` once for each seed, with up to `threads` runs at a time.
BatchResult RunBatch(const v1::Scenario& scenario, const SeedRange& seeds,
                     const EndCondition& end_condition, int threads);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_BATCH_H_
