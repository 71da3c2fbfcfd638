#ifndef MILIEU_CLIENT_CLI_OUTPUT_SQLITE_TRAJECTORIES_H_
#define MILIEU_CLIENT_CLI_OUTPUT_SQLITE_TRAJECTORIES_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "client/cli/output/trajectories.h"

namespace milieu::cli {

// Returns a writer of JuPedSim's SQLite format, version 2. Any file at `path`
// is replaced.
absl::StatusOr<std::unique_ptr<TrajectoryWriter>> OpenSqliteTrajectories(
    const std::string& path, const v1::Scene& scene, double tick_rate);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_OUTPUT_SQLITE_TRAJECTORIES_H_
