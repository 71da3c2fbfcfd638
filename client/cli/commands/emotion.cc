// `milieu emotion` sets the level of a character's emotion.
#include <fmt/format.h>

#include <optional>
#include <string>

#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct EmotionOptions {
  std::string session;
  ServerOptions server;
  std::string character;
  std::string emotion;
  std::optional<double> level;
};

absl::Status HandleEmotion(const EmotionOptions& options, Output& out) {
  v1::Command command;
  v1::ChangeEmotion& change = *command.mutable_set_emotion();
  change.set_character(options.character);
  change.set_emotion(options.emotion);
  change.set_value(options.level.value_or(0));
  return ConfirmCommands(
      MakeClient(options.server).SendCommands(options.session, {command}),
      fmt::format("{} has {} {}", change.character(), change.emotion(),
                  change.value()),
      out);
}

}  // namespace

void AddEmotionCommand(CommandLine& command_line) {
  auto& emotion = command_line.Add("emotion", HandleEmotion,
                                   "Set the level of a character's emotion",
                                   {"demo bo fear 0.8"});
  EmotionOptions& options = emotion.options;
  AddSessionFlags(emotion, options.session, options.server);
  AddCharacterArgument(emotion, options.character);
  emotion
      .AddText("EMOTION", options.emotion,
               "fear, hope or an emotion that the scenario defines")
      .Required();
  emotion.AddNumber("VALUE", options.level, 0, 1, "From 0 to 1").Required();
  AddReconnectFlag(emotion, options.server);
}

}  // namespace milieu::cli
