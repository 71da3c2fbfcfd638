#ifndef MILIEU_CLIENT_CLI_RUN_FILES_H_
#define MILIEU_CLIENT_CLI_RUN_FILES_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/cli/commands.h"
#include "client/cli/feelings_csv.h"
#include "client/cli/output.h"
#include "client/cli/scenario_file.h"
#include "client/cli/trajectories.h"
#include "sim/world.h"

namespace milieu::cli {

// The files that a run was asked to write.
class RunFiles {
 public:
  // Refuses to write over the scenario's files.
  absl::Status Open(const Arguments& arguments, const OpenedScenario& opened);

  // Whether Write() has to see every tick, and not just some.
  bool needs_every_tick() const {
    return trajectories_ != nullptr || inner_states_.has_value() ||
           feelings_.has_value();
  }

  // Writes the present tick and the events since the last call.
  absl::Status Write(const World& world, std::vector<v1::Event> events);

  absl::Status Close();

 private:
  void WriteInnerState(const World& world, Output& file) const;

  std::unique_ptr<TrajectoryWriter> trajectories_;
  std::optional<Output> events_;
  uint64_t last_event_ = 0;
  std::optional<Output> inner_states_;
  std::string inspected_;
  std::optional<FeelingsCsv> feelings_;
  int64_t last_period_ = -1;  // In which those two were written.
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_FILES_H_
