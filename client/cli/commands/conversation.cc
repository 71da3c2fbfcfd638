// `milieu say`, `join` and `leave` direct a character in conversations.
#include <string>

#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct SayOptions {
  std::string session;
  ServerOptions server;
  std::string character;
  std::string text;
};

struct JoinOptions {
  std::string session;
  ServerOptions server;
  std::string character;
  std::string conversation;
};

struct LeaveOptions {
  std::string session;
  ServerOptions server;
  std::string character;
};

absl::Status HandleSay(const SayOptions& options, Output& out) {
  return ConfirmCommands(
      MakeClient(options.server)
          .Say(options.session, options.character, options.text),
      options.character + " has the line", out);
}

absl::Status HandleJoin(const JoinOptions& options, Output& out) {
  return ConfirmCommands(
      MakeClient(options.server)
          .JoinConversation(options.session, options.character,
                            options.conversation),
      options.character + " makes for " + options.conversation, out);
}

absl::Status HandleLeave(const LeaveOptions& options, Output& out) {
  return ConfirmCommands(
      MakeClient(options.server)
          .LeaveConversation(options.session, options.character),
      options.character + " leaves", out);
}

}  // namespace

void AddSayCommand(CommandLine& command_line) {
  auto& say = command_line.Add("say", HandleSay,
                               "Give a character words for its next turn",
                               {"demo bo 'Shall we go?'"});
  SayOptions& options = say.options;
  AddSessionFlags(say, options.session, options.server);
  AddCharacterArgument(say, options.character);
  say.AddText("TEXT", options.text,
              "The words to say; put -- first if they start with -")
      .Required();
  AddReconnectFlag(say, options.server);
}

void AddJoinCommand(CommandLine& command_line) {
  auto& join =
      command_line.Add("join", HandleJoin, "Send a character to a conversation",
                       {"demo bo chat", "demo bo '#12'"});
  JoinOptions& options = join.options;
  AddSessionFlags(join, options.session, options.server);
  AddCharacterArgument(join, options.character);
  join.AddText("CONVERSATION", options.conversation,
               "The conversation's id; quote an id that starts with #")
      .Required();
  AddReconnectFlag(join, options.server);
}

void AddLeaveCommand(CommandLine& command_line) {
  auto& leave =
      command_line.Add("leave", HandleLeave,
                       "Have a character leave its conversation", {"demo bo"});
  LeaveOptions& options = leave.options;
  AddSessionFlags(leave, options.session, options.server);
  AddCharacterArgument(leave, options.character);
  AddReconnectFlag(leave, options.server);
}

}  // namespace milieu::cli
