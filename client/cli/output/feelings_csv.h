#ifndef MILIEU_CLIENT_CLI_OUTPUT_FEELINGS_CSV_H_
#define MILIEU_CLIENT_CLI_OUTPUT_FEELINGS_CSV_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/cli/output/output.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/snapshot.h"

namespace milieu::cli {

// Writes the CSV file of `run --feelings`: each character's energy, speed and
// level of each emotion.
class FeelingsCsv {
 public:
  FeelingsCsv(Output file, const v1::Scenario& scenario);

  // Appends a row for each character in `snapshot`.
  absl::Status Write(const Snapshot& snapshot);
  absl::Status Close() { return file_.Close(); }

 private:
  Output file_;
  // The emotions that have a column: the built-in two, then the scenario's.
  std::vector<std::string> emotions_ = {"fear", "hope"};
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_OUTPUT_FEELINGS_CSV_H_
