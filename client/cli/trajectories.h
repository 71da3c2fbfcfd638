#ifndef MILIEU_CLIENT_CLI_TRAJECTORIES_H_
#define MILIEU_CLIENT_CLI_TRAJECTORIES_H_

#include <memory>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "sim/snapshot.h"

namespace milieu::cli {

// Writes everyone's pose at every tick of a run, in some format.
class TrajectoryWriter {
 public:
  // Creates the file, in the format that its extension stands for.
  static absl::StatusOr<std::unique_ptr<TrajectoryWriter>> Open(
      const std::string& path, const v1::Scene& scene, double tick_rate);

  virtual ~TrajectoryWriter() = default;

  virtual absl::Status Write(const Snapshot& snapshot) = 0;
  virtual absl::Status Close() = 0;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_TRAJECTORIES_H_
