#include "client/cli/command_line.h"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "client/cli/parser.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

constexpr uint32_t kLastTick = std::numeric_limits<uint32_t>::max();

SeedRange ParseSeeds(const std::string& text) {
  constexpr uint64_t kMostSeeds = 100'000;
  const size_t dots = text.find("..");
  SeedRange seeds;
  if (dots == std::string::npos ||
      !absl::SimpleAtoi(text.substr(0, dots), &seeds.first) ||
      !absl::SimpleAtoi(text.substr(dots + 2), &seeds.last) ||
      seeds.last < seeds.first || seeds.last - seeds.first >= kMostSeeds) {
    throw CLI::ValidationError(
        "--seeds", fmt::format("expected FIRST..LAST, such as 1..100, with at "
                               "most {} seeds, not {}",
                               kMostSeeds, Quoted(text)));
  }
  return seeds;
}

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

// Every subcommand, with its arguments and its help.
class Subcommands : public Parser {
 public:
  Subcommands() {
    app_.set_version_flag("--version", "milieu " MILIEU_VERSION);
    app_.require_subcommand(0, 1);
    AddLocalCommands();
    AddSessionCommands();
    AddConversationCommands();
    AddEmotionCommands();
    AddDramaCommands();
    AddClockCommands();
    AddWatch();
    AddBridge();
    AddBench();
    AddRecordingCommands();
    // Only commands and streams are safe to try again.
    for (const char* name :
         {"attitude", "door", "say", "join", "leave", "emotion", "earthquake",
          "all-clear", "start-drama", "perform", "watch", "bridge"}) {
      AddReconnect(*app_.get_subcommand(name));
    }
    app_.footer(
        "Examples:\n"
        "  milieu scenarios\n"
        "  milieu run office.yaml --trajectories paths.csv\n"
        "  milieu create office.yaml --id demo && milieu watch demo\n\n"
        "`milieu SUBCOMMAND --help` says more. The exit status is 0, 1 for a "
        "failure\nand 2 for bad input.");
  }

 private:
  void AddLocalCommands() {
    CLI::App& check = Add("check", Check, "List every fault of a scenario",
                          {"office.yaml", "office.yaml --json"});
    AddScenario(check);
    AddJson(check);

    CLI::App& run =
        Add("run", Run, "Run a scenario without a server, as fast as possible",
            {"office.yaml --seed 7 --json",
             "office.yaml --duration 60 --trajectories paths.csv --events "
             "log.jsonl",
             "office.yaml --seeds 1..100"});
    AddScenario(run);
    AddNumber(
        run, "--duration", arguments_.duration,
        {kDurationRange.min, kDurationRange.max},
        "Simulated seconds (default: the scenario's, or until nothing has "
        "happened for 600 s)")
        ->type_name("S");
    AddNumber(run, "--threads", arguments_.threads, {1, 256},
              "Threads to use (default: one per core); results do not change");
    AddJson(run);
    run.add_option(
           "--trajectories", arguments_.trajectories,
           "Write every pose: .csv, .txt for PedPy or .sqlite for JuPedSim")
        ->type_name("FILE");
    run.add_option("--events", arguments_.events, "Write a JSON line per event")
        ->type_name("FILE");
    run.add_option("--feelings", arguments_.feelings_file,
                   "Write energy, speed and emotions as CSV, every 0.25 s")
        ->type_name("FILE");
    CLI::Option* inspect =
        AddText(run, "--inspect", arguments_.character,
                "Record this character's beliefs, forces and interests")
            ->type_name("CHARACTER");
    inspect->needs(
        run.add_option(
               "--inspect-file", arguments_.inspect_file,
               "Write them here: a JSON line every 0.25 simulated seconds")
            ->type_name("FILE")
            ->needs(inspect));
    run.add_option_function<std::string>(
           "--seeds",
           [this](const std::string& text) {
             arguments_.seeds = ParseSeeds(text);
           },
           "Run once for each seed, and report the spread")
        ->type_name("FIRST..LAST")
        ->excludes("--seed", "--trajectories", "--events", "--feelings",
                   "--inspect");

    CLI::App& scenarios =
        Add("scenarios", Scenarios, "List the built-in scenarios, or print one",
            {"--json", "NAME > mine.yaml"});
    AddText(scenarios, "NAME", arguments_.scenario, "The scenario to print");
    AddJson(scenarios)->excludes("NAME");
    AddServer(scenarios, "Ask this server for its scenarios instead");
  }

  // For the subcommands that start a session.
  void AddStart(CLI::App& app) {
    AddText(app, "--id", arguments_.session,
            "Letters, digits, - and _ (default: the server chooses)")
        ->type_name("ID");
    app.add_flag("--paused", arguments_.paused,
                 "Wait to be stepped or resumed");
    AddSpeed(app);
    AddServer(app);
    AddRecordingRate(app)->needs(app.add_flag("--record", arguments_.record,
                                              "Record it from the start"));
  }

  CLI::Option* AddRecordingRate(CLI::App& app) {
    return AddNumber(
        app, "--rate", arguments_.rate, {0, 1000},
        "Most frames to record per simulated second (default: every tick)");
  }

  void AddSessionCommands() {
    CLI::App& create =
        Add("create", Create, "Start a session in real time and print its id",
            {"office.yaml --id demo", "office.yaml --paused --seed 7"});
    AddScenario(create);
    AddStart(create);

    CLI::App& list = Add("list", List, "List the sessions",
                         {"--json", "--server 127.0.0.1:6000"});
    AddServer(list);
    AddJson(list);

    CLI::App& get = Add("get", Get, "Show a session and its attitudes",
                        {"demo", "demo --json"});
    AddSession(get);
    AddJson(get);

    CLI::App& attitude =
        Add("attitude", SetAttitude,
            "Set what one character feels about another", {"demo bo cy -0.8"});
    AddSession(attitude);
    AddText(attitude, "FROM", arguments_.from, "Who holds the attitude")
        ->required();
    AddText(attitude, "TO", arguments_.to, "Whom it is about")->required();
    AddNumber(attitude, "VALUE", arguments_.value,
              {kAttitudeRange.min, kAttitudeRange.max},
              "From -1 (loathes) to 1 (adores)")
        ->required();

    CLI::App& door = Add("door", SetDoor, "Open or shut a door",
                         {"demo north closed", "demo north open"});
    AddSession(door);
    AddText(door, "DOOR", arguments_.door, "The door's id")->required();
    AddText(door, "STATE", arguments_.door_state, "What it is to be")
        ->transform(CLI::IsMember({"open", "closed"}, CLI::ignore_case))
        ->required();

    AddSession(Add("delete", Delete, "End a session, or delete a recording",
                   {"demo", "demo.1"}));

    CLI::App& invite =
        Add("invite", Invite, "Print a token for one session, as for a link",
            {"demo viewer", "demo participant --name trainee --lifetime 3600"});
    AddSession(invite);
    AddText(invite, "ROLE", arguments_.role, "What it allows")
        ->transform(CLI::IsMember(
            {"viewer", "participant", "director", "administrator"},
            CLI::ignore_case))
        ->required();
    AddText(invite, "--name", arguments_.name,
            "The only name that it acts under")
        ->type_name("NAME");
    AddNumber(invite, "--lifetime", arguments_.lifetime, {1, 366 * 86'400},
              "Seconds for which it serves (default: a day)")
        ->type_name("S");
  }

  void AddConversationCommands() {
    CLI::App& inspect = Add("inspect", Inspect,
                            "Show a character's beliefs, forces and interests",
                            {"demo bo", "demo bo --json"});
    CLI::App& say = Add("say", Say, "Give a character words for its next turn",
                        {"demo bo 'Shall we go?'"});
    CLI::App& join = Add("join", Join, "Send a character to a conversation",
                         {"demo bo chat", "demo bo '#12'"});
    CLI::App& leave = Add(
        "leave", Leave, "Have a character leave its conversation", {"demo bo"});
    for (CLI::App* command : {&inspect, &say, &join, &leave}) {
      AddSession(*command);
      AddText(*command, "CHARACTER", arguments_.character, "The character's id")
          ->required();
    }
    AddJson(inspect);
    AddText(say, "TEXT", arguments_.text,
            "The words; put -- before any that start with -")
        ->required();
    AddText(join, "CONVERSATION", arguments_.conversation,
            "The conversation's id; quote one that starts with #")
        ->required();
  }

  void AddEmotionCommands() {
    CLI::App& emotion =
        Add("emotion", SetEmotion, "Set the level of a character's emotion",
            {"demo bo fear 0.8"});
    AddSession(emotion);
    AddText(emotion, "CHARACTER", arguments_.character, "The character's id")
        ->required();
    AddText(emotion, "EMOTION", arguments_.emotion,
            "fear, hope or one of the scenario's")
        ->required();
    AddNumber(emotion, "VALUE", arguments_.value, {0, 1}, "From 0 to 1")
        ->required();

    CLI::App& earthquake = Add("earthquake", Earthquake, "Start an earthquake",
                               {"demo 6", "demo 4 --id aftershock"});
    AddSession(earthquake);
    AddNumber(earthquake, "MAGNITUDE", arguments_.value, {1, 9}, "From 1 to 9")
        ->required();
    AddText(earthquake, "--id", arguments_.hazard,
            "The hazard's id (default: earthquake)")
        ->type_name("HAZARD");

    CLI::App& all_clear =
        Add("all-clear", AllClear, "End a hazard", {"demo earthquake"});
    AddSession(all_clear);
    AddText(all_clear, "HAZARD", arguments_.hazard, "The hazard's id")
        ->required();
  }

  void AddDramaCommands() {
    CLI::App& scripts =
        Add("scripts", Scripts, "List the built-in drama scripts, or print one",
            {"NAME > mine.yaml"});
    AddText(scripts, "NAME", arguments_.drama, "The script to print");

    CLI::App& graph =
        Add("graph", Graph, "Draw a scenario's drama for Graphviz",
            {"play.yaml | dot -Tsvg > play.svg"});
    AddScenario(graph);

    CLI::App& tell = Add("tell", TellStory,
                         "Run a scenario's dramas and tell them, with the "
                         "reason for each choice",
                         {"play.yaml --seed 7", "play.yaml --debrief"});
    AddScenario(tell);
    AddNumber(tell, "--duration", arguments_.duration,
              {kDurationRange.min, kDurationRange.max},
              "Stop after this many simulated seconds")
        ->type_name("S");
    AddJson(tell)->needs(tell.add_flag("--debrief", arguments_.debrief,
                                       "Print the debrief instead"));

    CLI::App& debrief = Add("debrief", Debrief,
                            "Show a drama's timeline, intrusions and emotions",
                            {"demo", "demo row --json"});
    AddSession(debrief);
    AddJson(debrief);
    for (CLI::App* command : {&graph, &debrief})
      AddText(*command, "DRAMA", arguments_.drama,
              "The drama's id, if there are several");

    CLI::App& start =
        Add("start-drama", StartDrama, "Start a drama, or start it over",
            {"demo row", "demo row host=ann"});
    AddSession(start);
    AddText(start, "DRAMA", arguments_.drama, "The drama's id")->required();
    start.add_option("CAST", arguments_.cast, "ROLE=CHARACTER, for any roles")
        ->type_name("")
        ->check(CheckUtf8);

    CLI::App& perform = Add("perform", Perform, "Have a character do an action",
                            {"demo bo wave cy"});
    AddSession(perform);
    AddText(perform, "CHARACTER", arguments_.character, "The character's id")
        ->required();
    AddText(perform, "ACTION", arguments_.action, "The action's id")
        ->required();
    AddText(perform, "TARGET", arguments_.to,
            "At whom (default: whomever it looks at)");
  }

  void AddClockCommands() {
    CLI::App& pause = Add("pause", Pause, "Stop a session's clock", {"demo"});
    CLI::App& resume = Add("resume", Resume, "Let a session's clock run",
                           {"demo", "demo --speed 4"});
    CLI::App& step = Add("step", Step, "Advance a paused session",
                         {"demo", "demo 20 --json"});
    CLI::App& reset = Add("reset", Reset, "Start a session's world over",
                          {"demo", "demo --seed 7"});
    for (CLI::App* command : {&pause, &resume, &step, &reset}) {
      AddSession(*command);
      AddJson(*command);
    }
    AddSpeed(resume);
    AddNumber(step, "TICKS,--ticks", arguments_.ticks, {1, 1'000'000'000},
              "How many ticks (default 1)");
    AddSeed(reset);
  }

  void AddWatch() {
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
        .add_option(
            "--axes", arguments_.axes,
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

  void AddMap(CLI::App& app) {
    app.add_option("--map", arguments_.file,
                   "SmartBody's animations (default: see `milieu animations`)")
        ->type_name("FILE");
  }

  void AddBridge() {
    CLI::App& bridge = Add(
        "bridge", Bridge, "Pass a session on to a BML realizer, over ActiveMQ",
        {"demo --script > scene.py", "demo --broker studio:61613",
         "demo --realizer greta --character bo"});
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
    bridge.add_flag(
        "--script", arguments_.script,
        "Print the script that sets SmartBody's scene up, and exit");

    Add("animations", Animations,
        "Print the animation map of SmartBody's stock character",
        {"> mine.yaml"});
  }

  void AddBench() {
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

  void AddRecordingCommands() {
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

    CLI::App& list = Add("recordings", Recordings, "List the recordings",
                         {"--json", "demo"});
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
};

}  // namespace

absl::StatusOr<Invocation> ParseCommandLine(std::vector<std::string> words) {
  return Subcommands().Parse(std::move(words));
}

}  // namespace milieu::cli
