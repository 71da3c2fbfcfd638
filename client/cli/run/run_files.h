#ifndef MILIEU_CLIENT_CLI_RUN_RUN_FILES_H_
#define MILIEU_CLIENT_CLI_RUN_RUN_FILES_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/cli/input/scenario_file.h"
#include "client/cli/output/feelings_csv.h"
#include "client/cli/output/output.h"
#include "client/cli/output/trajectories.h"
#include "sim/world.h"

namespace milieu::cli {

// The paths of the files that `milieu run` is to write. An empty path means no
// file, and "-" means standard output.
struct RunFileOptions {
  bool UsesStdout() const {
    return trajectories == Output::kStdoutPath ||
           events == Output::kStdoutPath || feelings == Output::kStdoutPath ||
           inner_states == Output::kStdoutPath;
  }

  std::string trajectories;
  std::string events;
  std::string feelings;
  std::string inner_states;
  std::string inspected_character;  // Whose state goes to `inner_states`.
};

// Writes the output files of one run. Until Open() is called, it writes
// nothing.
class RunFiles {
 public:
  // Creates the files. Fails if a path is given twice or is one of the
  // scenario's own files.
  absl::Status Open(const RunFileOptions& options,
                    const OpenedScenario& opened);

  // Returns whether Write() must be called at every tick.
  bool needs_every_tick() const {
    return trajectories_ != nullptr || inner_states_.has_value() ||
           feelings_.has_value();
  }

  // Writes the current tick, and the `events` since the last call.
  absl::Status Write(const World& world, std::vector<v1::Event> events);

  absl::Status Close();

 private:
  void WriteInnerState(const World& world, Output& file) const;

  std::unique_ptr<TrajectoryWriter> trajectories_;
  std::optional<Output> events_;
  uint64_t last_event_sequence_ = 0;
  std::optional<Output> inner_states_;
  std::string inspected_character_;
  std::optional<FeelingsCsv> feelings_;
  // The 0.25 s interval in which feelings and inner states were last written.
  int64_t last_sample_index_ = -1;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_RUN_FILES_H_
