#ifndef MILIEU_CLIENT_BRIDGE_VERIFICATION_H_
#define MILIEU_CLIENT_BRIDGE_VERIFICATION_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"

namespace milieu::bridge {

// Sums up the errors that SmartBody's script reports for `milieu bridge
// --verify`. Its memory does not grow with the length of the run.
class Verification {
 public:
  // Takes the words of a `milieuPose` message, and ignores a malformed one.
  void AddReport(const std::vector<std::string>& words);

  // Notes that every character has been asked for a report. Every tenth call
  // returns a line for the user on the figures so far.
  std::optional<std::string> CountRound();

  // The figures beside their limits, a line each. Empty without any report.
  std::string Table() const;
  // An error that names each figure beyond its limit, or the lack of reports.
  absl::Status Verdict() const;

 private:
  // Counts values from 0 to 10,000 times `resolution`; larger ones count as
  // that.
  class Histogram {
   public:
    explicit Histogram(double resolution) : resolution_(resolution) {}

    void Add(double value);
    // The least value that `share` of the values do not exceed. 0 if empty.
    double Quantile(double share) const;
    uint64_t count() const { return count_; }

   private:
    double resolution_;
    std::map<int, uint64_t> bins_;
    uint64_t count_ = 0;
  };

  struct Row {
    const char* name;
    std::string figures;
    const char* limit;
    bool passes;
  };
  std::vector<Row> Rows() const;

  Histogram position_{0.001};  // m
  Histogram heading_{0.1};     // degrees
  Histogram gaze_{0.1};        // degrees
  uint64_t rounds_ = 0;
  double teleports_ = 0;
  double walks_ = 0;
  double dropped_walks_ = 0;
  double walked_ = 0;  // m, by SmartBody's steering
  double glided_ = 0;  // m, by the script
};

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_VERIFICATION_H_
