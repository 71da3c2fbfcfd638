#ifndef MILIEU_SIM_SCENARIO_FAULTS_H_
#define MILIEU_SIM_SCENARIO_FAULTS_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "milieu/v1/scenario.pb.h"

namespace milieu {

// Collects the errors and warnings of a scenario or a request, so that a user
// learns of all of them at once. Keeps the first kMaxFaults errors and the
// first kMaxFaults warnings. Further errors are only counted.
class Faults {
 public:
  static constexpr int kMaxFaults = 200;

  // Adds an error. `field` is a path such as "characters[2].speed". `message`
  // says what is wrong and what would be right.
  void Add(std::string field, std::string message);
  // Adds a warning, which does not affect ok().
  void Warn(std::string field, std::string message);
  // Adds a complete error or warning, such as one with a line and column.
  void Add(v1::Fault fault);

  // Returns true if there are no errors. There may be warnings.
  bool ok() const { return errors_ == 0; }
  // The errors and warnings that were kept, in the order of their addition.
  const std::vector<v1::Fault>& list() const { return list_; }
  // Returns true once further errors are only counted. Callers can then skip
  // building costly messages.
  bool full() const { return errors_ >= kMaxFaults; }
  // Returns the number of errors that were counted but not kept in list().
  int omitted() const { return full() ? errors_ - kMaxFaults : 0; }

  // Returns OK if there are no errors, or else INVALID_ARGUMENT with one line
  // for each error.
  absl::Status ToStatus() const;

 private:
  std::vector<v1::Fault> list_;
  int errors_ = 0;
  int warnings_ = 0;
};

// Formats a fault as "file:line:column: field: message", without the parts that
// are unknown.
std::string Describe(const v1::Fault& fault);

// Formats each error in `faults` on its own line, and skips warnings. If
// `omitted` is above 0, a last line says how many more errors there are.
std::string DescribeErrors(const std::vector<v1::Fault>& faults, int omitted);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FAULTS_H_
