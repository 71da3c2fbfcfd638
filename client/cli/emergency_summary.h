#ifndef MILIEU_CLIENT_CLI_EMERGENCY_SUMMARY_H_
#define MILIEU_CLIENT_CLI_EMERGENCY_SUMMARY_H_

#include <optional>
#include <string>

#include "client/cli/emergency.h"

namespace milieu::cli {

// An object, or null.
std::string EmergencyJson(const std::optional<Emergency>& emergency);
// After an empty line; nothing for a run without a hazard.
std::string EmergencyText(const std::optional<Emergency>& emergency);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_EMERGENCY_SUMMARY_H_
