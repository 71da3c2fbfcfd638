// The arguments of the subcommands for streams and recordings.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "client/cli/subcommands.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

constexpr uint32_t kLastTick = std::numeric_limits<uint32_t>::max();

// Takes any case, and gives the spelling of `words`.
CLI::Validator OneOf(std::vector<std::string> words) {
  return {[words = std::move(words)](std::string& text) {
            const std::string word = absl::AsciiStrToLower(text);
            if (std::ranges::count(words, word) == 0) {
              return fmt::format("expected {}, not {}",
                                 fmt::join(words, " or "), Quoted(text));
            }
            text = word;
            return std::string();
          },
          ""};
}

}  // namespace

void Subcommands::AddWatch() {
  CLI::App& watch =
      Add("watch", Watch,
          "Follow the frames, events or BML of a session or a recording",
          {"demo", "demo --json --frames 100", "demo --bml bml1",
           "demo.1 --tick 600 --speed 4"});
  AddSession(watch);
  CLI::Option* json =
      AddJson(watch)->description("Print a JSON line per frame");
  watch
      .add_option("--bml", arguments_.bml,
                  "Print a BML document per line: bml1 or smartbody")
      ->type_name("DIALECT")
      ->transform(OneOf({"bml1", "smartbody"}))
      ->excludes(json);
  AddMap(watch);
  watch
      .add_option("--axes", arguments_.axes,
                  "Use the axes and units of unity, unreal, godot or three_js")
      ->type_name("ENGINE")
      ->transform(OneOf({"unity", "unreal", "godot", "three_js"}))
      ->excludes("--bml");
  watch
      .add_flag("--feelings", arguments_.feelings,
                "As --json, with levels of emotion, energy and faces")
      ->excludes("--bml")
      ->each([this](const std::string&) { arguments_.json = true; });
  AddNumber(watch, "--frames", arguments_.frames, {1, kAny},
            "Stop after this many frames");
  AddNumber(watch, "--rate", arguments_.rate, {0, 1000},
            "Most frames per simulated second (default: every tick)");
  AddNumber(watch, "--after-event", arguments_.after_event, {0, kAny},
            "Start after this event; 0 for all that the server holds");
  AddNumber(watch, "--tick", arguments_.tick, {0, kLastTick},
            "Play a recording from this tick");
  AddNumber(watch, "--speed", arguments_.speed, {0, 1000},
            "Play a recording at this speed; 0 for as fast as it is read");
}

void Subcommands::AddBridge() {
  CLI::App& bridge = Add(
      "bridge", Bridge, "Pass a session on to a BML realizer, over ActiveMQ",
      {"demo --script > scene.py", "demo --broker studio:61613",
       "demo --verify", "demo --realizer greta --character bo"});
  AddSession(bridge);
  bridge
      .add_option("--realizer", arguments_.realizer,
                  "smartbody (default), asap or greta")
      ->type_name("NAME")
      ->transform(OneOf({"smartbody", "asap", "greta"}));
  bridge
      .add_option("--broker", arguments_.broker,
                  "The broker's STOMP port (default 127.0.0.1:61613)")
      ->type_name("HOST:PORT")
      ->check([](const std::string& text) -> std::string {
        if (!text.starts_with("tls://") && CheckAddress(text).empty())
          return "";
        return "expected HOST:PORT, such as 127.0.0.1:61613, not " +
               Quoted(text);
      });
  AddText(bridge, "--topic", arguments_.topic,
          "The topic or VHMsg scope (default: the realizer's usual one)")
      ->type_name("NAME");
  AddText(bridge, "--character", arguments_.character,
          "For asap and greta: pass on only this one's behaviours")
      ->type_name("CHARACTER");
  AddMap(bridge);
  bridge.add_flag("--script", arguments_.script,
                  "Print the script that sets SmartBody's scene up, and exit");
  bridge.add_flag(
      "--verify", arguments_.verify,
      "Measure how closely SmartBody follows, and print the errors");

  Add("animations", Animations,
      "Print the animation map of SmartBody's stock character",
      {"> mine.yaml"});
}

void Subcommands::AddBench() {
  CLI::App& bench =
      Add("bench", Bench, "Put a server under load, and measure its streams",
          {"office.yaml --sessions 100",
           "office.yaml --subscribers 500 --rate 20"});
  AddScenario(bench);
  AddServer(bench);
  AddNumber(bench, "--sessions", arguments_.sessions, {1, 100'000},
            "How many sessions to start (default 1)");
  AddNumber(bench, "--subscribers", arguments_.subscribers, {1, 100'000},
            "How many for each session (default 1)");
  AddNumber(bench, "--rate", arguments_.rate, {1, 1000},
            "Frames a second for each subscriber (default 10)");
  bench.add_flag("--deltas", arguments_.deltas, "Ask for deltas");
  AddNumber(bench, "--duration", arguments_.duration, {1, 3600},
            "Seconds to measure for (default 10)")
      ->type_name("S");
  AddJson(bench);
}

void Subcommands::AddRecordingCommands() {
  CLI::App& record =
      Add("record", Record,
          "Start to record a session, and print the recording's id",
          {"demo", "demo --rate 5"});
  CLI::App& stop = Add("stop-recording", StopRecording,
                       "Stop recording a session", {"demo"});
  for (CLI::App* command : {&record, &stop}) {
    AddSession(*command);
    AddJson(*command);
  }
  AddRecordingRate(record);

  CLI::App& list =
      Add("recordings", Recordings, "List the recordings", {"--json", "demo"});
  AddText(list, "ID", arguments_.session, "Only those of this session");
  AddJson(list);

  CLI::App& save = Add("export", Export, "Write a recording to a file",
                       {"demo.1 demo.milieu"});
  AddText(save, "RECORDING", arguments_.source, "The recording's id")
      ->required();
  CLI::App& load =
      Add("import", Import, "Read such a file, and print the recording's id",
          {"demo.milieu", "demo.milieu --session archive"});
  for (CLI::App* command : {&save, &load})
    command->add_option("FILE", arguments_.file, "The file, or - for a pipe")
        ->type_name("")
        ->required();
  AddText(load, "--session", arguments_.session,
          "The session id to file it under (default: its own)")
      ->type_name("ID");
  AddJson(load);
  for (CLI::App* command : {&list, &save, &load}) AddServer(*command);

  CLI::App& fork = Add("fork", Fork,
                       "Start a session from a recorded moment or another "
                       "session, and print its id",
                       {"demo.1 --tick 600 --id retry", "demo --paused"});
  AddText(fork, "SOURCE", arguments_.source,
          "The id of a recording or a session")
      ->required();
  AddNumber(fork, "--tick", arguments_.tick, {0, kLastTick},
            "The recorded moment (default: the last)");
  AddStart(fork);
}

void Subcommands::AddMap(CLI::App& app) {
  app.add_option("--map", arguments_.file,
                 "SmartBody's animations (default: see `milieu animations`)")
      ->type_name("FILE");
}

CLI::Option* Subcommands::AddRecordingRate(CLI::App& app) {
  return AddNumber(
      app, "--rate", arguments_.rate, {0, 1000},
      "Most frames to record per simulated second (default: every tick)");
}

}  // namespace milieu::cli
