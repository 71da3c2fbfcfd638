// `milieu earthquake` starts a hazard, and `milieu all-clear` ends one.
#include <optional>
#include <string>

#include "client/cli/flags/server_flags.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct EarthquakeOptions {
  std::string session;
  ServerOptions server;
  std::optional<double> magnitude;
  std::string hazard = "earthquake";  // The id to give the new hazard.
};

struct AllClearOptions {
  std::string session;
  ServerOptions server;
  std::string hazard;
};

absl::Status HandleEarthquake(const EarthquakeOptions& options, Output& out) {
  v1::Command command;
  v1::Hazard& hazard = *command.mutable_start_hazard();
  hazard.set_id(options.hazard);
  hazard.mutable_earthquake()->set_magnitude(options.magnitude.value_or(0));
  return ConfirmCommands(
      MakeClient(options.server).SendCommands(options.session, {command}),
      "the hazard " + options.hazard + " is in force", out);
}

absl::Status HandleAllClear(const AllClearOptions& options, Output& out) {
  v1::Command command;
  command.mutable_end_hazard()->set_hazard(options.hazard);
  return ConfirmCommands(
      MakeClient(options.server).SendCommands(options.session, {command}),
      "the hazard " + options.hazard + " is over", out);
}

}  // namespace

void AddEarthquakeCommand(CommandLine& command_line) {
  auto& earthquake =
      command_line.Add("earthquake", HandleEarthquake, "Start an earthquake",
                       {"demo 6", "demo 4 --id aftershock"});
  EarthquakeOptions& options = earthquake.options;
  AddSessionFlags(earthquake, options.session, options.server);
  earthquake.AddNumber("MAGNITUDE", options.magnitude, 1, 9, "From 1 to 9")
      .Required();
  earthquake
      .AddText("--id", options.hazard, "The hazard's id (default: earthquake)")
      .ValueName("HAZARD");
  AddReconnectFlag(earthquake, options.server);
}

void AddAllClearCommand(CommandLine& command_line) {
  auto& all_clear = command_line.Add("all-clear", HandleAllClear,
                                     "End a hazard", {"demo earthquake"});
  AllClearOptions& options = all_clear.options;
  AddSessionFlags(all_clear, options.session, options.server);
  all_clear.AddText("HAZARD", options.hazard, "The hazard's id").Required();
  AddReconnectFlag(all_clear, options.server);
}

}  // namespace milieu::cli
