// The arguments of the subcommands for scenarios and their dramas.
#include <fmt/format.h>

#include "absl/strings/numbers.h"
#include "client/cli/subcommands.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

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

}  // namespace

void Subcommands::AddLocalCommands() {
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
  AddNumber(run, "--duration", arguments_.duration,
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

void Subcommands::AddDramaCommands() {
  CLI::App& scripts =
      Add("scripts", Scripts, "List the built-in drama scripts, or print one",
          {"NAME > mine.yaml"});
  AddText(scripts, "NAME", arguments_.drama, "The script to print");

  CLI::App& graph = Add("graph", Graph, "Draw a scenario's drama for Graphviz",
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
  AddText(perform, "ACTION", arguments_.action, "The action's id")->required();
  AddText(perform, "TARGET", arguments_.to,
          "At whom (default: whomever it looks at)");
}

}  // namespace milieu::cli
