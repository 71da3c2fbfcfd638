#ifndef MILIEU_CLIENT_CLI_OUTPUT_TRAJECTORIES_H_
#define MILIEU_CLIENT_CLI_OUTPUT_TRAJECTORIES_H_

#include <memory>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "sim/snapshot.h"

namespace milieu::cli {

// Writes every character's pose at every tick of a run to a file.
class TrajectoryWriter {
 public:
  // Creates the file. Its extension selects the format: .txt for PedPy;
  // .sqlite, .sqlite3 or .db for JuPedSim; and anything else for CSV.
  static absl::StatusOr<std::unique_ptr<TrajectoryWriter>> Open(
      const std::string& path, const v1::Scene& scene, double tick_rate);

  virtual ~TrajectoryWriter() = default;

  // Appends the poses of one tick.
  virtual absl::Status Write(const Snapshot& snapshot) = 0;
  virtual absl::Status Close() = 0;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_OUTPUT_TRAJECTORIES_H_
