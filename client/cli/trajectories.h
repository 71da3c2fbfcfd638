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
  // Creates the file, as CSV.
  static absl::StatusOr<std::unique_ptr<TrajectoryWriter>> Open(
      const std::string& path);

  virtual ~TrajectoryWriter() = default;

  virtual absl::Status Write(const Snapshot& snapshot) = 0;
  virtual absl::Status Close() = 0;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_TRAJECTORIES_H_
