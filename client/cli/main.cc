#include <csignal>
#include <string>
#include <utility>
#include <vector>

#include "client/cli/command_line.h"
#include "client/cli/output/output.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

constexpr int kExitFailure = 1;
constexpr int kExitBadInput = 2;

// Runs the program, prints any error and returns the exit status.
int Main(std::vector<std::string> arguments) {
  CommandLine command_line;
  AddAllSubcommands(command_line);
  Output out;
  absl::Status status = command_line.Execute(std::move(arguments), out);
  status.Update(out.Close());
  if (status.ok()) return 0;
  PrintToStderr("milieu: " + std::string(status.message()));
  const bool bad_input =
      absl::IsInvalidArgument(status) || absl::IsNotFound(status) ||
      absl::IsAlreadyExists(status) || absl::IsOutOfRange(status);
  return bad_input ? kExitBadInput : kExitFailure;
}

}  // namespace
}  // namespace milieu::cli

int main(int argc, char** argv) {
  // With these ignored, a closed pipe or a file size limit is a write error.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return milieu::cli::Main({argv + 1, argv + argc});
}
