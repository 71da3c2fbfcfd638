// `milieu scripts` lists or prints the built-in drama scripts.
#include "sim/scenario/builtin/scripts.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "client/cli/subcommands.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

struct ScriptsOptions {
  std::string name;  // The script to print. Empty to list them all.
};

absl::Status HandleScripts(const ScriptsOptions& options, Output& out) {
  std::vector<std::string> names;
  for (const Builtin& script : BuiltinScripts()) {
    names.emplace_back(script.name);
    if (options.name.empty())
      out.WriteLine(fmt::format("{:14} {}", script.name, script.description));
    if (options.name == script.name) out.Write(script.text);
  }
  if (options.name.empty() || std::ranges::count(names, options.name) > 0)
    return absl::OkStatus();
  return absl::NotFoundError("there is no built-in script " +
                             Quoted(options.name) +
                             DidYouMean(options.name, names));
}

}  // namespace

void AddScriptsCommand(CommandLine& command_line) {
  auto& scripts = command_line.Add(
      "scripts", HandleScripts, "List the built-in drama scripts, or print one",
      {"NAME > mine.yaml"});
  scripts.AddText("NAME", scripts.options.name, "The script to print");
}

}  // namespace milieu::cli
