#ifndef MILIEU_CLIENT_CLI_FEELINGS_CSV_H_
#define MILIEU_CLIENT_CLI_FEELINGS_CSV_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/cli/output.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/snapshot.h"

namespace milieu::cli {

// Writes everyone's energy, speed and level of each of a scenario's emotions.
class FeelingsCsv {
 public:
  FeelingsCsv(Output file, const v1::Scenario& scenario);

  absl::Status Write(const Snapshot& snapshot);
  absl::Status Close() { return file_.Close(); }

 private:
  Output file_;
  std::vector<std::string> emotions_ = {"fear", "hope"};
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_FEELINGS_CSV_H_
