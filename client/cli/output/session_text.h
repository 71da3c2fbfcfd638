#ifndef MILIEU_CLIENT_CLI_OUTPUT_SESSION_TEXT_H_
#define MILIEU_CLIENT_CLI_OUTPUT_SESSION_TEXT_H_

#include <string>

#include "absl/status/statusor.h"
#include "client/cli/output/output.h"
#include "milieu/v1/event.pb.h"
#include "milieu/v1/service.pb.h"
#include "milieu/v1/session.pb.h"

// Human-readable text about sessions, their events and the server's replies.
namespace milieu::cli {

// Returns "running", "paused", "finished", "failed", "recovering" or
// "unknown".
std::string StateName(const v1::Session& session);

// Returns a line such as "demo is running at tick 40 (2.00 s)".
std::string DescribeClock(const v1::Session& session);

// Prints "ID: PROBLEM" on one line, unless `problem` is empty.
void PrintProblem(const std::string& id, const std::string& problem,
                  Output& out);

// Returns a line such as `exited { character: "ann" place: "street" }`.
std::string DescribeEvent(const v1::Event& event);

// Prints "EFFECT from tick N" if the server accepted a batch of commands, and
// otherwise returns the server's error.
absl::Status ConfirmCommands(
    const absl::StatusOr<v1::SendCommandsResponse>& reply,
    const std::string& effect, Output& out);

// Prints the recording's id, or the whole recording as JSON. Returns the error
// if the request failed.
absl::Status PrintRecording(const absl::StatusOr<v1::Recording>& recording,
                            bool json, Output& out);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_OUTPUT_SESSION_TEXT_H_
