#ifndef MILIEU_CLIENT_CLI_RUN_EMERGENCY_SUMMARY_H_
#define MILIEU_CLIENT_CLI_RUN_EMERGENCY_SUMMARY_H_

#include <optional>
#include <string>

#include "client/cli/run/emergency_meter.h"

namespace milieu::cli {

// Returns the `emergency` field of a run's JSON summary: an object, or `null`.
std::string EmergencyJson(const std::optional<EmergencyResult>& emergency);
// Returns the emergency section of a run's text summary, which starts with a
// blank line. Returns an empty string for a run without a hazard.
std::string EmergencyText(const std::optional<EmergencyResult>& emergency);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_EMERGENCY_SUMMARY_H_
