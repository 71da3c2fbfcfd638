// `milieu start-drama` starts or restarts a drama in a session.
#include <string>
#include <vector>

#include "client/cli/flags/server_flags.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

struct StartDramaOptions {
  std::string session;
  ServerOptions server;
  std::string drama;
  std::vector<std::string> cast;  // Each entry is ROLE=CHARACTER.
};

absl::Status HandleStartDrama(const StartDramaOptions& options, Output& out) {
  v1::Command command;
  command.mutable_start_drama()->set_drama(options.drama);
  for (const std::string& entry : options.cast) {
    const size_t equals = entry.find('=');
    if (equals == std::string::npos)
      return absl::InvalidArgumentError("expected ROLE=CHARACTER, not " +
                                        Quoted(entry));
    (*command.mutable_start_drama()->mutable_cast())[entry.substr(0, equals)] =
        entry.substr(equals + 1);
  }
  return ConfirmCommands(
      MakeClient(options.server).SendCommands(options.session, {command}),
      options.drama + " is called", out);
}

}  // namespace

void AddStartDramaCommand(CommandLine& command_line) {
  auto& start = command_line.Add("start-drama", HandleStartDrama,
                                 "Start a drama, or start it over",
                                 {"demo row", "demo row host=ann"});
  StartDramaOptions& options = start.options;
  AddSessionFlags(start, options.session, options.server);
  start.AddText("DRAMA", options.drama, "The drama's id").Required();
  start.AddTextList("CAST", options.cast,
                    "ROLE=CHARACTER, for each role that you want to assign");
  AddReconnectFlag(start, options.server);
}

}  // namespace milieu::cli
