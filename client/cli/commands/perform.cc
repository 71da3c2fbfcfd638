// `milieu perform` makes a character perform an action.
#include <fmt/format.h>

#include <string>

#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct PerformOptions {
  std::string session;
  ServerOptions server;
  std::string character;
  std::string action;
  std::string target;  // Empty for whomever the character looks at.
};

absl::Status HandlePerform(const PerformOptions& options, Output& out) {
  v1::Command command;
  command.mutable_perform()->set_character(options.character);
  command.mutable_perform()->set_action(options.action);
  command.mutable_perform()->set_target(options.target);
  return ConfirmCommands(
      MakeClient(options.server).SendCommands(options.session, {command}),
      fmt::format("{} tries {}", options.character, options.action), out);
}

}  // namespace

void AddPerformCommand(CommandLine& command_line) {
  auto& perform =
      command_line.Add("perform", HandlePerform,
                       "Have a character do an action", {"demo bo wave cy"});
  PerformOptions& options = perform.options;
  AddSessionFlags(perform, options.session, options.server);
  AddCharacterArgument(perform, options.character);
  perform.AddText("ACTION", options.action, "The action's id").Required();
  perform.AddText(
      "TARGET", options.target,
      "The action's target (default: whomever the character looks at)");
  AddReconnectFlag(perform, options.server);
}

}  // namespace milieu::cli
