#ifndef MILIEU_CLIENT_CLI_COMMAND_LINE_H_
#define MILIEU_CLIENT_CLI_COMMAND_LINE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/commands.h"

namespace milieu::cli {

struct Invocation {
  Command command = nullptr;  // Null if only `help` is to be printed.
  Arguments arguments;
  std::string help;
};

// `words` are those after the program's name.
absl::StatusOr<Invocation> ParseCommandLine(std::vector<std::string> words);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_COMMAND_LINE_H_
