#include <csignal>
#include <string>

#include "client/cli/command_line.h"
#include "client/cli/output.h"

namespace milieu::cli {
namespace {

constexpr int kFailure = 1;
constexpr int kBadInput = 2;

absl::Status Execute(std::vector<std::string> words) {
  const absl::StatusOr<Invocation> invocation =
      ParseCommandLine(std::move(words));
  if (!invocation.ok()) return invocation.status();
  Output out;
  out.Write(invocation->help);
  absl::Status status;
  if (invocation->command != nullptr) {
    status = invocation->command(invocation->arguments, out);
  }
  status.Update(out.Close());
  return status;
}

int ReportFailure(const absl::Status& status) {
  if (status.ok()) return 0;
  Tell("milieu: " + std::string(status.message()));
  const bool bad_input =
      absl::IsInvalidArgument(status) || absl::IsNotFound(status) ||
      absl::IsAlreadyExists(status) || absl::IsOutOfRange(status);
  return bad_input ? kBadInput : kFailure;
}

}  // namespace
}  // namespace milieu::cli

int main(int argc, char** argv) {
  // A closed pipe or a file size limit then shows as a write error.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return milieu::cli::ReportFailure(
      milieu::cli::Execute({argv + 1, argv + argc}));
}
