#ifndef MILIEU_CLIENT_CLI_INPUT_SCENARIO_FILE_H_
#define MILIEU_CLIENT_CLI_INPUT_SCENARIO_FILE_H_

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "milieu/v1/service.pb.h"
#include "sim/load.h"

namespace milieu::cli {

// A scenario that was loaded from a SCENARIO argument.
struct OpenedScenario : LoadedScenario {
  // The files that were read: the scenario's own and those that it names.
  std::vector<std::filesystem::path> files;
};

// Loads a SCENARIO argument, which is a file's path, a built-in's name or "-"
// for standard input. Files that the scenario names are inlined.
OpenedScenario OpenScenario(const std::string& argument,
                            const WorldOptions& options);

// Prints each fault on a line of standard error, as a compiler does. Returns an
// error that counts the errors among them, or `loaded.status` if there are
// none.
absl::Status ReportFaults(const LoadedScenario& loaded);

// Converts a SCENARIO argument to the form that is sent to a server. A file is
// loaded and checked here first, and its faults are printed.
absl::StatusOr<v1::ScenarioSource> MakeScenarioSource(
    const std::string& argument, std::optional<uint64_t> seed);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_INPUT_SCENARIO_FILE_H_
