#ifndef MILIEU_CLIENT_CLI_BATCH_H_
#define MILIEU_CLIENT_CLI_BATCH_H_

#include <vector>

#include "absl/status/status.h"
#include "client/cli/commands.h"
#include "client/cli/ending.h"
#include "client/cli/runner.h"
#include "milieu/v1/scenario.pb.h"

namespace milieu::cli {

struct Batch {
  // In order of seed. Those that were interrupted are left out.
  std::vector<Outcome> runs;
  // The error of the first seed that could not start. The others still run.
  absl::Status status;
};

// Runs `scenario` once for each seed, `threads` at a time.
Batch RunBatch(const v1::Scenario& scenario, const SeedRange& seeds,
               const EndRule& rule, int threads);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_BATCH_H_
