#include "client/cli/command_line.h"

#include <utility>

#include "client/cli/subcommands.h"

namespace milieu::cli {

Subcommands::Subcommands() {
  app_.set_version_flag("--version", "milieu " MILIEU_VERSION);
  app_.require_subcommand(0, 1);
  AddLocalCommands();
  AddSessionCommands();
  AddConversationCommands();
  AddEmotionCommands();
  AddDramaCommands();
  AddClockCommands();
  AddWatch();
  AddBridge();
  AddBench();
  AddRecordingCommands();
  // Only commands and streams are safe to try again.
  for (const char* name :
       {"attitude", "door", "say", "join", "leave", "emotion", "earthquake",
        "all-clear", "start-drama", "perform", "watch", "bridge"}) {
    AddReconnect(*app_.get_subcommand(name));
  }
  app_.footer(
      "Examples:\n"
      "  milieu scenarios\n"
      "  milieu run office.yaml --trajectories paths.csv\n"
      "  milieu create office.yaml --id demo && milieu watch demo\n\n"
      "`milieu SUBCOMMAND --help` says more. The exit status is 0, 1 for a "
      "failure\nand 2 for bad input.");
}

absl::StatusOr<Invocation> ParseCommandLine(std::vector<std::string> words) {
  return Subcommands().Parse(std::move(words));
}

}  // namespace milieu::cli
