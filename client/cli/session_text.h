#ifndef MILIEU_CLIENT_CLI_SESSION_TEXT_H_
#define MILIEU_CLIENT_CLI_SESSION_TEXT_H_

#include <string>

#include "absl/status/statusor.h"
#include "client/cli/output.h"
#include "milieu/v1/event.pb.h"
#include "milieu/v1/service.pb.h"
#include "milieu/v1/session.pb.h"

// Sessions and events in words, for people rather than scripts.
namespace milieu::cli {

// As in "paused".
std::string StateName(const v1::Session& session);

// As in "demo is running at tick 40 (2 s)".
std::string DescribeClock(const v1::Session& session);

// As in `exited { character: "ann" place: "street" }`.
std::string DescribeEvent(const v1::Event& event);

// Prints from which tick `outcome` holds, unless the commands were refused.
absl::Status Confirm(const absl::StatusOr<v1::SendCommandsResponse>& reply,
                     const std::string& outcome, Output& out);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_SESSION_TEXT_H_
