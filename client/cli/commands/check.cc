// `milieu check` validates a scenario.
#include <fmt/format.h>

#include "client/cli/flags/common_flags.h"
#include "client/cli/input/scenario_file.h"
#include "client/cli/output/json.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct CheckOptions {
  ScenarioOptions scenario;
  bool json = false;
};

absl::Status HandleCheck(const CheckOptions& options, Output& out) {
  const OpenedScenario opened = OpenScenario(
      options.scenario.name, {.seed = options.scenario.seed, .events = false});
  if (options.json) {
    v1::ValidateScenarioResponse report;
    report.set_valid(opened.status.ok());
    report.mutable_faults()->Add(opened.faults.begin(), opened.faults.end());
    out.WriteLine(ToJson(report));
  } else if (opened.status.ok()) {
    out.WriteLine(
        fmt::format("{}: ok, {} and {}", options.scenario.name,
                    FormatCount(opened.world->population(), "character"),
                    FormatCount(opened.scenario.places_size(), "place")));
  }
  return ReportFaults(opened);
}

}  // namespace

void AddCheckCommand(CommandLine& command_line) {
  auto& check =
      command_line.Add("check", HandleCheck, "List every fault of a scenario",
                       {"office.yaml", "office.yaml --json"});
  AddScenarioFlags(check, check.options.scenario);
  AddJsonFlag(check, check.options.json);
}

}  // namespace milieu::cli
