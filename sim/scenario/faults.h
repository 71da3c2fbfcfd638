#ifndef MILIEU_SIM_SCENARIO_FAULTS_H_
#define MILIEU_SIM_SCENARIO_FAULTS_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "milieu/v1/scenario.pb.h"

namespace milieu {

// Collects all that is wrong with a scenario or a request, so that a user
// learns of every fault at once. Keeps the first kMaxFaults errors, and as many
// warnings, and counts the other errors.
class Faults {
 public:
  static constexpr int kMaxFaults = 200;

  // `field` is a path such as "characters[2].speed". `message` says what is
  // wrong and what would be right.
  void Add(std::string field, std::string message);
  void Warn(std::string field, std::string message);
  // For a fault whose place in a text is known.
  void Add(v1::Fault fault);

  // True if there is nothing worse than a warning.
  bool ok() const { return errors_ == 0; }
  const std::vector<v1::Fault>& list() const { return list_; }
  // True once further errors are only counted, so that costly messages can be
  // left unwritten.
  bool full() const { return errors_ >= kMaxFaults; }
  // How many errors are not in the list.
  int omitted() const { return full() ? errors_ - kMaxFaults : 0; }

  // OK, or INVALID_ARGUMENT with a line for each error.
  absl::Status ToStatus() const;

 private:
  std::vector<v1::Fault> list_;
  int errors_ = 0;
  int warnings_ = 0;
};

// "file:line:column: field: message", without the parts that are unknown.
std::string Describe(const v1::Fault& fault);

// A line for each of `faults` that is no warning, and one that counts
// `omitted`.
std::string DescribeErrors(const std::vector<v1::Fault>& faults, int omitted);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_FAULTS_H_
