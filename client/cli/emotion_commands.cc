#include <fmt/core.h>

#include "client/cli/commands.h"
#include "client/cli/connect.h"
#include "client/cli/session_text.h"

namespace milieu::cli {

absl::Status SetEmotion(const Arguments& arguments, Output& out) {
  v1::Command command;
  v1::ChangeEmotion& change = *command.mutable_set_emotion();
  change.set_character(arguments.character);
  change.set_emotion(arguments.emotion);
  change.set_value(arguments.value.value_or(0));
  return Confirm(Connect(arguments).SendCommands(arguments.session, {command}),
                 fmt::format("{} has {} {}", change.character(),
                             change.emotion(), change.value()),
                 out);
}

absl::Status Earthquake(const Arguments& arguments, Output& out) {
  v1::Command command;
  v1::Hazard& hazard = *command.mutable_start_hazard();
  hazard.set_id(arguments.hazard);
  hazard.mutable_earthquake()->set_magnitude(arguments.value.value_or(0));
  return Confirm(Connect(arguments).SendCommands(arguments.session, {command}),
                 "the hazard " + arguments.hazard + " is in force", out);
}

absl::Status AllClear(const Arguments& arguments, Output& out) {
  v1::Command command;
  command.mutable_end_hazard()->set_hazard(arguments.hazard);
  return Confirm(Connect(arguments).SendCommands(arguments.session, {command}),
                 "the hazard " + arguments.hazard + " is over", out);
}

}  // namespace milieu::cli
