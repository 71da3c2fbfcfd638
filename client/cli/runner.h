#ifndef MILIEU_CLIENT_CLI_RUNNER_H_
#define MILIEU_CLIENT_CLI_RUNNER_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/emergency.h"
#include "client/cli/ending.h"
#include "client/cli/flows.h"
#include "client/cli/run_files.h"
#include "sim/world.h"

namespace milieu::cli {

// What became of one run.
struct Outcome {
  uint64_t seed = 0;
  uint32_t ticks = 0;
  double time = 0;  // s
  Ending ending = Ending::kDuration;
  uint32_t characters = 0;
  uint32_t exited = 0;
  std::vector<std::string> stuck;
  // When the last left, unless nobody did or somebody is still on the way.
  std::optional<double> evacuation_time;
  std::vector<Flow> exits;
  std::vector<Flow> lines;
  std::optional<Emergency> emergency;
  std::string state_hash;
  // Of the ticks alone. CPU time is the whole process's.
  double cpu_seconds = 0;
  double wall_seconds = 0;
};

// Steps a world that keeps events from tick 0 to its end, and tells of failed
// cues on standard error. Calls `on_progress` many times a second.
absl::StatusOr<Outcome> RunToEnd(World& world, EndRule rule, RunFiles& files,
                                 const std::function<void()>& on_progress);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUNNER_H_
