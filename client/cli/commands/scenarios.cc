// `milieu scenarios` lists or prints the built-in scenarios.
#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/output/json.h"
#include "client/cli/subcommands.h"
#include "sim/scenario/builtin/builtins.h"

namespace milieu::cli {
namespace {

struct ScenariosOptions {
  std::string name;  // The scenario to print. Empty to list them all.
  bool json = false;
  // Without an address, this program's own built-ins are used.
  ServerOptions server;
};

absl::StatusOr<std::vector<v1::BuiltinScenario>> ListBuiltinScenarios(
    const ServerOptions& server) {
  if (server.address) return MakeClient(server).ListScenarios();
  std::vector<v1::BuiltinScenario> list;
  for (const Builtin& builtin : Builtins()) {
    list.emplace_back().set_name(std::string(builtin.name));
    list.back().set_description(std::string(builtin.description));
  }
  return list;
}

absl::StatusOr<std::string> GetBuiltinScenarioText(const ServerOptions& server,
                                                   const std::string& name) {
  if (server.address) return MakeClient(server).GetScenario(name);
  if (const Builtin* builtin = FindBuiltin(name))
    return std::string(builtin->text);
  return absl::NotFoundError(DescribeUnknownBuiltin(name));
}

void WriteScenarioTable(const std::vector<v1::BuiltinScenario>& list,
                        Output& out) {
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

absl::Status HandleScenarios(const ScenariosOptions& options, Output& out) {
  if (!options.name.empty()) {
    const absl::StatusOr<std::string> text =
        GetBuiltinScenarioText(options.server, options.name);
    if (text.ok()) out.Write(*text);
    return text.status();
  }
  const auto list = ListBuiltinScenarios(options.server);
  if (!list.ok()) return list.status();
  if (options.json) {
    out.WriteLine(
        fmt::format(R"({{"scenarios":{}}})", JsonArray(*list, ToJson)));
  } else {
    WriteScenarioTable(*list, out);
  }
  return absl::OkStatus();
}

}  // namespace

void AddScenariosCommand(CommandLine& command_line) {
  auto& scenarios = command_line.Add(
      "scenarios", HandleScenarios, "List the built-in scenarios, or print one",
      {"--json", "NAME > mine.yaml"});
  ScenariosOptions& options = scenarios.options;
  scenarios.AddText("NAME", options.name, "The scenario to print");
  AddJsonFlag(scenarios, options.json).Excludes("NAME");
  AddServerFlag(scenarios, options.server).help =
      "Ask this server for its scenarios instead";
}

}  // namespace milieu::cli
