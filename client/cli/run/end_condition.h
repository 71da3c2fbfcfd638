#ifndef MILIEU_CLIENT_CLI_RUN_END_CONDITION_H_
#define MILIEU_CLIENT_CLI_RUN_END_CONDITION_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "milieu/v1/scenario.pb.h"
#include "sim/world.h"

namespace milieu::cli {

// Why a run ended.
enum class EndReason {
  kDuration,   // The duration was reached.
  kDeserted,   // Everyone has left, and nobody is still to come.
  kLimit,      // The run has no duration, and reached the built-in limit.
  kInterrupt,  // SIGINT or SIGTERM arrived.
  kDrama,      // A drama that is marked as final is over.
};

// Returns the value of `endedBy` in the JSON summary.
std::string_view EndReasonName(EndReason end_reason);

// Decides when a run without a server is over. It holds state, so each run
// needs its own copy.
class EndCondition {
 public:
  // `duration`, in simulated seconds, replaces the scenario's duration.
  EndCondition(const v1::Scenario& scenario, std::optional<double> duration);

  // Returns why the run must end, or nullopt to continue. Call it at every
  // tick.
  std::optional<EndReason> Check(const World& world);

  // Returns true if no character is travelling, waiting to set out or still to
  // appear.
  bool IsSettled(const World& world) const;

  const std::optional<double>& duration() const { return duration_; }
  // Returns the message that explains an end by EndReason::kLimit.
  std::string ExplainLimit() const;

 private:
  // For a run without a duration, returns whether it has been idle too long.
  // With an endless source, only the time since the last planned start counts.
  bool HasReachedLimit(const World& world);

  // All times are simulated seconds.
  std::optional<double> duration_;
  // The time by which every character should have appeared and set out.
  double last_departure_ = 0;
  double last_cue_ = 0;  // The last cue, or the latest planned end of a drama.
  bool has_endless_source_ = false;
  uint64_t entries_and_exits_ = 0;  // The count at the last check.
  double last_entry_or_exit_ = 0;
  double next_traveller_check_ = 0;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_END_CONDITION_H_
