// `milieu graph` prints a drama's script as a Graphviz graph.
#include <string>

#include "client/cli/flags/common_flags.h"
#include "client/cli/input/scenario_file.h"
#include "client/cli/output/drama_graph.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct GraphOptions {
  ScenarioOptions scenario;
  std::string drama;  // May be empty if the scenario has only one drama.
};

absl::Status HandleGraph(const GraphOptions& options, Output& out) {
  const OpenedScenario opened = OpenScenario(
      options.scenario.name, {.seed = options.scenario.seed, .events = false});
  absl::Status status = ReportFaults(opened);
  // Debrief() is called only to check the drama's id.
  if (status.ok()) status = opened.world->Debrief(options.drama).status();
  if (!status.ok()) return status;
  for (const v1::Drama& drama : opened.scenario.dramas()) {
    if (options.drama.empty() || drama.id() == options.drama)
      WriteDramaGraph(drama, out);
  }
  return absl::OkStatus();
}

}  // namespace

void AddGraphCommand(CommandLine& command_line) {
  auto& graph = command_line.Add("graph", HandleGraph,
                                 "Draw a scenario's drama for Graphviz",
                                 {"play.yaml | dot -Tsvg > play.svg"});
  AddScenarioFlags(graph, graph.options.scenario);
  AddOptionalDramaArgument(graph, graph.options.drama);
}

}  // namespace milieu::cli
