#include "client/cli/command_line.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <limits>
#include <sstream>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

constexpr uint64_t kAny = std::numeric_limits<uint64_t>::max();

// CLI11's own numbers take "010" as 8, and its ranges let NaN pass.
template <typename Number>
CLI::Option* AddNumber(CLI::App& app, const std::string& name,
                       std::optional<Number>& target,
                       std::pair<Number, Number> range,
                       const std::string& help) {
  constexpr bool kWhole = std::is_integral_v<Number>;
  const auto parse = [&target, range, name](const std::string& text) {
    Number number = 0;
    bool parsed = false;
    if constexpr (kWhole) {
      parsed = absl::SimpleAtoi(text, &number);
    } else {
      parsed = absl::SimpleAtod(text, &number);
    }
    if (!parsed || !(number >= range.first && number <= range.second)) {
      throw CLI::ValidationError(
          name.substr(0, name.find(',')),
          fmt::format("expected a {}number from {} to {}, not {}",
                      kWhole ? "whole " : "", range.first, range.second,
                      Quoted(text)));
    }
    target = number;
  };
  return app.add_option_function<std::string>(name, parse, help)
      ->type_name(kWhole ? "N" : "X");
}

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

std::string CheckAddress(const std::string& address) {
  const size_t colon = address.rfind(':');
  int port = 0;
  const bool fits = colon != std::string::npos && colon > 0 &&
                    address.find('/') == std::string::npos &&
                    absl::SimpleAtoi(address.substr(colon + 1), &port) &&
                    port > 0 && port <= std::numeric_limits<uint16_t>::max();
  return fits ? ""
              : "expected HOST:PORT, such as 127.0.0.1:50051, not " +
                    Quoted(address);
}

// Protobuf carries only UTF-8 in text fields.
std::string CheckUtf8(const std::string& text) {
  return IsUtf8(text) ? "" : Quoted(text) + " is not UTF-8";
}

class Parser {
 public:
  Parser() {
    app_.set_version_flag("--version", "milieu " MILIEU_VERSION);
    app_.require_subcommand(0, 1);
    AddLocalCommands();
    AddSessionCommands();
    AddConversationCommands();
    AddEmotionCommands();
    AddDramaCommands();
    AddClockCommands();
    AddWatch();
    app_.footer(
        "Examples:\n"
        "  milieu scenarios\n"
        "  milieu run office.yaml --trajectories paths.csv\n"
        "  milieu create office.yaml --id demo && milieu watch demo\n\n"
        "`milieu SUBCOMMAND --help` says more. The exit status is 0, 1 for a "
        "failure\nand 2 for bad input.");
  }

  absl::StatusOr<Invocation> Parse(std::vector<std::string> words) {
    if (words.empty()) {
      return absl::InvalidArgumentError("name a subcommand\n\n" + app_.help());
    }
    if (words[0] == "help") {
      words.erase(words.begin());
      words.emplace_back("--help");
    }
    const std::string name = words[0];
    const bool known = std::ranges::count(names_, name) > 0;
    if (!known && !name.starts_with('-')) {
      return absl::InvalidArgumentError(
          fmt::format("there is no subcommand {}{}\nSee `milieu --help`.",
                      Quoted(name), DidYouMean(name, names_)));
    }
    for (std::string& word : words) {
      // CLI11 takes "-0.8" as a value, but "-.8" as a flag.
      if (word.starts_with("-.") && absl::ascii_isdigit(word[2]))
        word.insert(1, "0");
    }
    std::ranges::reverse(words);  // The order that CLI11 wants.
    try {
      app_.parse(words);
      if (invocation_.command == nullptr)
        throw CLI::RequiredError("A subcommand");
    } catch (const CLI::Success& request) {
      std::ostringstream help;
      app_.exit(request, help);
      return Invocation{nullptr, {}, help.str()};
    } catch (const CLI::ParseError& error) {
      return absl::InvalidArgumentError(fmt::format(
          "{}\nSee `milieu {}--help`.", error.what(), known ? name + " " : ""));
    }
    return invocation_;
  }

 private:
  CLI::App& Add(const std::string& name, Command command,
                const std::string& description,
                std::initializer_list<const char*> examples) {
    names_.push_back(name);
    std::string footer = "Examples:";
    for (const char* example : examples) {
      footer += fmt::format("\n  milieu {} {}", name, example);
    }
    return *app_.add_subcommand(name, description)
                ->footer(footer)
                ->callback([this, command] { invocation_.command = command; });
  }

  static CLI::Option* AddText(CLI::App& app, const std::string& name,
                              std::string& target, const std::string& help) {
    return app.add_option(name, target, help)->type_name("")->check(CheckUtf8);
  }

  void AddServer(CLI::App& app, const std::string& help =
                                    "The server (default 127.0.0.1:50051)") {
    app.add_option_function<std::string>(
           "--server",
           [this](const std::string& address) { arguments_.server = address; },
           help)
        ->type_name("HOST:PORT")
        ->check(CheckAddress);
  }

  void AddSession(CLI::App& app) {
    AddText(app, "ID", arguments_.session, "The session's id")->required();
    AddServer(app);
    AddNumber(app, "--reconnect", arguments_.reconnect, {0, 86'400},
              "Keep sending commands to, or watching, a server that has gone "
              "for this long")
        ->type_name("S");
  }

  void AddScenario(CLI::App& app) {
    app.add_option(
           "SCENARIO", arguments_.scenario,
           "A YAML or JSON file, a built-in's name, or - for standard input")
        ->type_name("")
        ->required();
    AddSeed(app);
  }

  void AddSeed(CLI::App& app) {
    AddNumber(app, "--seed", arguments_.seed, {0, kAny},
              "Use this seed instead");
  }

  void AddSpeed(CLI::App& app) {
    AddNumber(app, "--speed", arguments_.speed, {0.01, 1000},
              "Simulated seconds per real second");
  }

  CLI::Option* AddJson(CLI::App& app) {
    return app.add_flag("--json", arguments_.json, "Print JSON");
  }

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

  void AddSessionCommands() {
    CLI::App& create =
        Add("create", Create, "Start a session in real time and print its id",
            {"office.yaml --id demo", "office.yaml --paused --seed 7"});
    AddScenario(create);
    AddText(create, "--id", arguments_.session,
            "Letters, digits, - and _ (default: the server chooses)")
        ->type_name("ID");
    create.add_flag("--paused", arguments_.paused,
                    "Wait to be stepped or resumed");
    AddSpeed(create);
    AddServer(create);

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

    AddSession(Add("delete", Delete, "End a session", {"demo"}));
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
        Add("start", StartDrama, "Start a drama, or start it over",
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
    AddNumber(step, "TICKS,--ticks", arguments_.ticks, {1, 100'000},
              "How many ticks (default 1)");
    AddSeed(reset);
  }

  void AddWatch() {
    CLI::App& watch =
        Add("watch", Watch, "Follow a session's frames, events or BML",
            {"demo", "demo --json --frames 100", "demo --bml bml1"});
    AddSession(watch);
    CLI::Option* json =
        AddJson(watch)->description("Print a JSON line per frame");
    watch
        .add_option("--bml", arguments_.bml,
                    "Print a BML document per line: bml1")
        ->type_name("DIALECT")
        ->excludes(json);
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
  }

  CLI::App app_{"Milieu gives virtual characters a social life.", "milieu"};
  std::vector<std::string> names_;
  Invocation invocation_;
  Arguments& arguments_ = invocation_.arguments;
};

}  // namespace

absl::StatusOr<Invocation> ParseCommandLine(std::vector<std::string> words) {
  return Parser().Parse(std::move(words));
}

}  // namespace milieu::cli
