#ifndef MILIEU_SIM_LOAD_H_
#define MILIEU_SIM_LOAD_H_

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/world.h"

namespace milieu {

// Gives the bytes of a file that a scenario names.
using FileReader =
    std::function<absl::StatusOr<std::string>(const std::string& path)>;

struct LoadedScenario {
  // OK; NOT_FOUND for an unknown built-in; or INVALID_ARGUMENT with a line for
  // each error.
  absl::Status status;
  // Errors and warnings in order of line, with their places in the text.
  std::vector<v1::Fault> faults;
  // The scenario with its files and built-in scripts inlined.
  v1::Scenario scenario;
  // At tick 0; null unless `status` is OK.
  std::unique_ptr<World> world;
};

// Reads, checks and starts a scenario, finding all of its faults in one go.
// Without `read_file`, a scenario that names a file is refused.
LoadedScenario LoadScenario(const v1::ScenarioSource& source,
                            const WorldOptions& options = {},
                            const FileReader& read_file = nullptr);

}  // namespace milieu

#endif  // MILIEU_SIM_LOAD_H_
