#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "client/cli/commands.h"
#include "client/cli/json.h"
#include "client/cli/scenario_file.h"
#include "client/cpp/client.h"
#include "sim/scenario/builtin/builtins.h"

namespace milieu::cli {
namespace {

absl::StatusOr<std::vector<v1::BuiltinScenario>> FetchList(
    const Arguments& arguments) {
  if (arguments.server) return Client(*arguments.server).ListScenarios();
  std::vector<v1::BuiltinScenario> list;
  for (const Builtin& builtin : Builtins()) {
    list.emplace_back().set_name(std::string(builtin.name));
    list.back().set_description(std::string(builtin.description));
  }
  return list;
}

absl::StatusOr<std::string> FetchText(const Arguments& arguments) {
  const std::string& name = arguments.scenario;
  if (arguments.server) return Client(*arguments.server).GetScenario(name);
  if (const Builtin* builtin = FindBuiltin(name))
    return std::string(builtin->text);
  return absl::NotFoundError(DescribeUnknownBuiltin(name));
}

void WriteTable(const std::vector<v1::BuiltinScenario>& list, Output& out) {
  size_t width = 0;
  for (const auto& builtin : list)
    width = std::max(width, builtin.name().size());
  for (const auto& builtin : list) {
    out.WriteLine(fmt::format(
        "{:{}}  {}", builtin.name(), width,
        absl::StrReplaceAll(absl::StripAsciiWhitespace(builtin.description()),
                            {{"\n", " "}})));
  }
}

}  // namespace

absl::Status Check(const Arguments& arguments, Output& out) {
  const OpenedScenario opened = OpenScenario(
      arguments.scenario, {.seed = arguments.seed, .events = false});
  if (arguments.json) {
    v1::ValidateScenarioResponse report;
    report.set_valid(opened.status.ok());
    report.mutable_faults()->Add(opened.faults.begin(), opened.faults.end());
    out.WriteLine(ToJson(report));
  } else if (opened.status.ok()) {
    out.WriteLine(fmt::format("{}: ok, {} and {}", arguments.scenario,
                              Counted(opened.world->population(), "character"),
                              Counted(opened.scenario.places_size(), "place")));
  }
  return TellFaults(opened);
}

absl::Status Scenarios(const Arguments& arguments, Output& out) {
  if (!arguments.scenario.empty()) {
    const absl::StatusOr<std::string> text = FetchText(arguments);
    if (text.ok()) out.Write(*text);
    return text.status();
  }
  const auto list = FetchList(arguments);
  if (!list.ok()) return list.status();
  if (arguments.json) {
    out.WriteLine(
        fmt::format(R"({{"scenarios":{}}})", JsonArray(*list, ToJson)));
  } else {
    WriteTable(*list, out);
  }
  return absl::OkStatus();
}

}  // namespace milieu::cli
