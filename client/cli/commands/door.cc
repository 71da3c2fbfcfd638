// `milieu door` opens or closes a door.
#include <string>

#include "client/cli/flags/server_flags.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct DoorOptions {
  std::string session;
  ServerOptions server;
  std::string door;
  std::string state;  // "open" or "closed".
};

absl::Status HandleDoor(const DoorOptions& options, Output& out) {
  return ConfirmCommands(
      MakeClient(options.server)
          .SetDoor(options.session, options.door, options.state == "closed"),
      options.door + " is " + options.state, out);
}

}  // namespace

void AddDoorCommand(CommandLine& command_line) {
  auto& door = command_line.Add("door", HandleDoor, "Open or shut a door",
                                {"demo north closed", "demo north open"});
  DoorOptions& options = door.options;
  AddSessionFlags(door, options.session, options.server);
  door.AddText("DOOR", options.door, "The door's id").Required();
  door.AddString("STATE", options.state, "The new state: open or closed")
      .OneOf({"open", "closed"})
      .Required();
  AddReconnectFlag(door, options.server);
}

}  // namespace milieu::cli
