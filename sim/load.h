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

// Returns the bytes of a file that a scenario names.
using FileReader =
    std::function<absl::StatusOr<std::string>(const std::string& path)>;

// The result of LoadScenario().
struct LoadedScenario {
  // OK, NOT_FOUND for an unknown built-in scenario, INVALID_ARGUMENT with one
  // line for each error, or the error from WorldOptions::admit.
  absl::Status status;
  // The errors and warnings, with their positions, sorted by file and line.
  std::vector<v1::Fault> faults;
  // The scenario with its files and scripts inlined.
  v1::Scenario scenario;
  // The scenario's world at tick 0, or null unless `status` is OK.
  std::unique_ptr<World> world;
};

// Parses and checks a scenario and creates its world. Reports all faults at
// once. Without `read_file`, a scenario that names a file is refused.
LoadedScenario LoadScenario(const v1::ScenarioSource& source,
                            const WorldOptions& options = {},
                            const FileReader& read_file = nullptr);

}  // namespace milieu

#endif  // MILIEU_SIM_LOAD_H_
