#ifndef MILIEU_CLIENT_CLI_RUN_SINGLE_RUN_H_
#define MILIEU_CLIENT_CLI_RUN_SINGLE_RUN_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/run/emergency_meter.h"
#include "client/cli/run/end_condition.h"
#include "client/cli/run/flow_meter.h"
#include "client/cli/run/run_files.h"
#include "sim/world.h"

namespace milieu::cli {

// The results of one run.
struct RunResult {
  uint64_t seed = 0;
  uint32_t ticks = 0;
  double time = 0;  // s
  EndReason end_reason = EndReason::kDuration;
  uint32_t characters = 0;  // How many were ever in the world.
  uint32_t exited = 0;      // How many left by an exit.
  // The ids of the characters who have a goal and are getting no nearer.
  std::vector<std::string> stuck;
  // When the last character left, in seconds. Unset if nobody left, or if
  // somebody is still on the way or has yet to set out.
  std::optional<double> evacuation_time;
  std::vector<Flow> exits;
  std::vector<Flow> lines;
  std::optional<EmergencyResult> emergency;
  std::string state_hash;
  // Time spent in the ticks alone. The CPU time is that of the whole process.
  double cpu_seconds = 0;
  double wall_seconds = 0;
};

// Steps `world` from tick 0 until `end_condition` is met, and closes `files`.
// The world must keep events. Prints failed cues on standard error, and calls
// `on_progress` many times a second.
absl::StatusOr<RunResult> RunToEnd(World& world, EndCondition end_condition,
                                   RunFiles& files,
                                   const std::function<void()>& on_progress);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_SINGLE_RUN_H_
