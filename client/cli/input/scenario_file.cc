#include "client/cli/input/scenario_file.h"

#include <fmt/format.h>

#include <cstdio>
#include <utility>

#include "client/cli/input/read_file.h"
#include "client/cli/output/output.h"
#include "sim/scenario/builtin/builtins.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

namespace fs = std::filesystem;

// Returns whether `argument` can only be a built-in's name: it has no folder
// and no extension, and no file has that name.
bool NamesBuiltin(const std::string& argument) {
  std::error_code ignored;
  return argument != "-" && argument.find_first_of("/.") == std::string::npos &&
         (!fs::exists(argument, ignored) ||
          fs::is_directory(argument, ignored));
}

}  // namespace

OpenedScenario OpenScenario(const std::string& argument,
                            const WorldOptions& options) {
  v1::ScenarioSource source;
  if (NamesBuiltin(argument)) {
    source.set_builtin(argument);
    OpenedScenario opened{LoadScenario(source, options), {}};
    if (absl::IsNotFound(opened.status)) {
      opened.status = absl::NotFoundError("there is no such file, and " +
                                          DescribeUnknownBuiltin(argument));
      opened.faults.clear();
    }
    return opened;
  }

  const bool piped = argument == "-";
  absl::StatusOr<std::string> text =
      piped ? ReadStream(stdin) : ReadFile(argument);
  source.set_label(piped ? "<stdin>" : argument);
  if (!text.ok()) {
    OpenedScenario opened;
    opened.status = absl::InvalidArgumentError(
        source.label() + " " + std::string(text.status().message()));
    return opened;
  }
  source.set_text(*std::move(text));
  std::vector<fs::path> files;
  if (!piped) files.emplace_back(argument);
  LoadedScenario loaded =
      LoadScenario(source, options, [&](const std::string& path) {
        return ReadFile(
            files.emplace_back(fs::path(argument).parent_path() / path));
      });
  return {std::move(loaded), std::move(files)};
}

absl::Status ReportFaults(const LoadedScenario& loaded) {
  int errors = 0;
  for (const v1::Fault& fault : loaded.faults) {
    PrintToStderr(Describe(fault));
    if (!fault.warning()) ++errors;
  }
  if (errors == 0) return loaded.status;
  return absl::InvalidArgumentError(fmt::format(
      "the scenario has {}{}", errors < Faults::kMaxFaults ? "" : "at least ",
      FormatCount(errors, "fault")));
}

absl::StatusOr<v1::ScenarioSource> MakeScenarioSource(
    const std::string& argument, std::optional<uint64_t> seed) {
  v1::ScenarioSource source;
  if (NamesBuiltin(argument) && IsUtf8(argument)) {
    source.set_builtin(argument);
    return source;
  }
  // Loading the file here gives its faults line numbers, and inlines the files
  // that it names.
  OpenedScenario opened =
      OpenScenario(argument, {.seed = seed, .events = false});
  if (absl::Status status = ReportFaults(opened); !status.ok()) return status;
  *source.mutable_scenario() = std::move(opened.scenario);
  return source;
}

}  // namespace milieu::cli
