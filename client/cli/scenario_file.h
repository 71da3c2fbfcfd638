#ifndef MILIEU_CLIENT_CLI_SCENARIO_FILE_H_
#define MILIEU_CLIENT_CLI_SCENARIO_FILE_H_

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "milieu/v1/service.pb.h"
#include "sim/load.h"

namespace milieu::cli {

struct OpenedScenario : LoadedScenario {
  // The files that were read: the scenario's own and those that it names.
  std::vector<std::filesystem::path> files;
};

// An error's message reads on from the file's name.
absl::StatusOr<std::string> ReadFile(const std::filesystem::path& path);

// Whether `argument` can only be the name of a built-in: there is no such file,
// and it has neither a folder nor an extension.
bool NamesBuiltin(const std::string& argument);

// Loads the SCENARIO of a command line, inlining the files that it names.
OpenedScenario OpenScenario(const std::string& argument,
                            const WorldOptions& options);

// Prints the faults on standard error, a line each as compilers do. An error
// that is returned only sums them up.
absl::Status TellFaults(const LoadedScenario& loaded);

// The SCENARIO for a server. It tells of a file's faults.
absl::StatusOr<v1::ScenarioSource> SourceOf(const std::string& argument,
                                            std::optional<uint64_t> seed);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_SCENARIO_FILE_H_
