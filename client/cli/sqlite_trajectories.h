#ifndef MILIEU_CLIENT_CLI_SQLITE_TRAJECTORIES_H_
#define MILIEU_CLIENT_CLI_SQLITE_TRAJECTORIES_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "client/cli/trajectories.h"

namespace milieu::cli {

// Writes version 2 of JuPedSim's SQLite format, in place of any file at `path`.
absl::StatusOr<std::unique_ptr<TrajectoryWriter>> OpenSqliteTrajectories(
    const std::string& path, const v1::Scene& scene, double tick_rate);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_SQLITE_TRAJECTORIES_H_
