#ifndef MILIEU_CLIENT_CLI_SUBCOMMANDS_H_
#define MILIEU_CLIENT_CLI_SUBCOMMANDS_H_

#include "client/cli/command_line.h"

// Lists every subcommand, in the order of `milieu --help`. To add one, define
// its function in a new file under commands/ and name the function here.
#define MILIEU_SUBCOMMANDS(X) \
  X(AddCheckCommand)          \
  X(AddRunCommand)            \
  X(AddScenariosCommand)      \
  X(AddCreateCommand)         \
  X(AddListCommand)           \
  X(AddGetCommand)            \
  X(AddAttitudeCommand)       \
  X(AddDoorCommand)           \
  X(AddDeleteCommand)         \
  X(AddInviteCommand)         \
  X(AddInspectCommand)        \
  X(AddSayCommand)            \
  X(AddJoinCommand)           \
  X(AddLeaveCommand)          \
  X(AddEmotionCommand)        \
  X(AddEarthquakeCommand)     \
  X(AddAllClearCommand)       \
  X(AddScriptsCommand)        \
  X(AddGraphCommand)          \
  X(AddTellCommand)           \
  X(AddDebriefCommand)        \
  X(AddStartDramaCommand)     \
  X(AddPerformCommand)        \
  X(AddPauseCommand)          \
  X(AddResumeCommand)         \
  X(AddStepCommand)           \
  X(AddResetCommand)          \
  X(AddWatchCommand)          \
  X(AddBridgeCommand)         \
  X(AddAnimationsCommand)     \
  X(AddBenchCommand)          \
  X(AddRecordCommand)         \
  X(AddStopRecordingCommand)  \
  X(AddRecordingsCommand)     \
  X(AddExportCommand)         \
  X(AddImportCommand)         \
  X(AddForkCommand)

namespace milieu::cli {

// Declares the listed functions. Each adds one subcommand to `command_line`.
#define MILIEU_DECLARE_SUBCOMMAND(add) void add(CommandLine& command_line);
MILIEU_SUBCOMMANDS(MILIEU_DECLARE_SUBCOMMAND)
#undef MILIEU_DECLARE_SUBCOMMAND

inline void AddAllSubcommands(CommandLine& command_line) {
#define MILIEU_ADD_SUBCOMMAND(add) add(command_line);
  MILIEU_SUBCOMMANDS(MILIEU_ADD_SUBCOMMAND)
#undef MILIEU_ADD_SUBCOMMAND
}

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_SUBCOMMANDS_H_
