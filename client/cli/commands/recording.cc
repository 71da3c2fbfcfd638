// `milieu record`, `stop-recording` and `recordings` make and list recordings.
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/output/json.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

struct RecordOptions {
  std::string session;
  ServerOptions server;
  bool json = false;
  std::optional<double> rate;  // Frames per simulated second.
};

struct StopRecordingOptions {
  std::string session;
  ServerOptions server;
  bool json = false;
};

struct RecordingsOptions {
  std::string session;  // Empty to list the recordings of every session.
  bool json = false;
  ServerOptions server;
};

absl::Status HandleRecord(const RecordOptions& options, Output& out) {
  return PrintRecording(
      MakeClient(options.server)
          .StartRecording(options.session, options.rate.value_or(0)),
      options.json, out);
}

absl::Status HandleStopRecording(const StopRecordingOptions& options,
                                 Output& out) {
  return PrintRecording(
      MakeClient(options.server).StopRecording(options.session), options.json,
      out);
}

const char* RecordingStateName(const v1::Recording& recording) {
  if (!recording.problem().empty()) return "damaged";
  return recording.open() ? "open" : "ended";
}

void WriteRecordingTable(const std::vector<v1::Recording>& recordings,
                         Output& out) {
  size_t width = 2;
  for (const auto& recording : recordings)
    width = std::max(width, recording.id().size());
  static constexpr std::string_view kRow =
      "{:{}}  {:7}  {:>15}  {:>10}  {:>9}  {}";
  out.WriteLine(fmt::format(kRow, "ID", width, "STATE", "TICKS", "LENGTH",
                            "SIZE", "SCENARIO"));
  for (const v1::Recording& recording : recordings) {
    // A damaged recording may have no tick rate.
    const double seconds =
        recording.tick_rate() > 0
            ? (recording.last_tick() - recording.first_tick()) /
                  recording.tick_rate()
            : 0;
    out.WriteLine(fmt::format(
        kRow, recording.id(), width, RecordingStateName(recording),
        fmt::format("{}..{}", recording.first_tick(), recording.last_tick()),
        fmt::format("{:.1f} s", seconds),
        fmt::format("{:.1f} MB", static_cast<double>(recording.size()) / 1e6),
        Excerpt(recording.scenario())));
  }
  for (const v1::Recording& recording : recordings)
    PrintProblem(recording.id(), recording.problem(), out);
}

absl::Status HandleRecordings(const RecordingsOptions& options, Output& out) {
  const auto recordings =
      MakeClient(options.server).ListRecordings(options.session);
  if (!recordings.ok()) return recordings.status();
  if (options.json) {
    out.WriteLine(
        fmt::format(R"({{"recordings":{}}})", JsonArray(*recordings, ToJson)));
  } else {
    WriteRecordingTable(*recordings, out);
  }
  return absl::OkStatus();
}

}  // namespace

void AddRecordCommand(CommandLine& command_line) {
  auto& record = command_line.Add(
      "record", HandleRecord,
      "Start to record a session, and print the recording's id",
      {"demo", "demo --rate 5"});
  RecordOptions& options = record.options;
  AddSessionFlags(record, options.session, options.server);
  AddJsonFlag(record, options.json);
  AddRecordingRateFlag(record, options.rate);
}

void AddStopRecordingCommand(CommandLine& command_line) {
  auto& stop = command_line.Add("stop-recording", HandleStopRecording,
                                "Stop recording a session", {"demo"});
  AddSessionFlags(stop, stop.options.session, stop.options.server);
  AddJsonFlag(stop, stop.options.json);
}

void AddRecordingsCommand(CommandLine& command_line) {
  auto& list = command_line.Add("recordings", HandleRecordings,
                                "List the recordings", {"--json", "demo"});
  list.AddText("ID", list.options.session,
               "List only this session's recordings");
  AddJsonFlag(list, list.options.json);
  AddServerFlag(list, list.options.server);
}

}  // namespace milieu::cli
