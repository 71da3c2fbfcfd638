#ifndef MILIEU_CLIENT_CLI_SUBCOMMANDS_H_
#define MILIEU_CLIENT_CLI_SUBCOMMANDS_H_

#include "client/cli/parser.h"

namespace milieu::cli {

// Every subcommand, with its arguments and its help.
class Subcommands : public Parser {
 public:
  Subcommands();

 private:
  // In scenario_arguments.cc.
  void AddLocalCommands();
  void AddDramaCommands();

  // In session_arguments.cc.
  void AddSessionCommands();
  void AddConversationCommands();
  void AddEmotionCommands();
  void AddClockCommands();
  void AddStart(CLI::App& app);

  // In stream_arguments.cc.
  void AddWatch();
  void AddBridge();
  void AddBench();
  void AddRecordingCommands();
  void AddMap(CLI::App& app);
  CLI::Option* AddRecordingRate(CLI::App& app);
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_SUBCOMMANDS_H_
