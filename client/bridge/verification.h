#ifndef MILIEU_CLIENT_BRIDGE_VERIFICATION_H_
#define MILIEU_CLIENT_BRIDGE_VERIFICATION_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"

namespace milieu::bridge {

// Accumulates the pose errors that SmartBody's script reports during `milieu
// bridge --verify`. Its memory use does not grow with the length of the run.
class Verification {
 public:
  // Adds a `milieuPose` message, split at spaces. Ignores a malformed message.
  void AddReport(const std::vector<std::string>& words);

  // Call this each time that every character has been asked for a report. Every
  // tenth call returns a status line with the errors so far.
  std::optional<std::string> FinishRound();

  // Returns a line for each measurement, with its limit. Returns an empty
  // string if no report has arrived.
  std::string Table() const;
  // Returns OK if every measurement is within its limit. Otherwise the error
  // names the failed measurements, or says that no report has arrived.
  absl::Status Verdict() const;

 private:
  // Counts values in bins of width `resolution`. Values above 10,000 times
  // `resolution` go into the last bin.
  class Histogram {
   public:
    explicit Histogram(double resolution) : resolution_(resolution) {}

    void Add(double value);
    // Returns the smallest value that `fraction` of the values do not exceed,
    // or 0 if the histogram is empty.
    double Quantile(double fraction) const;
    uint64_t count() const { return count_; }

   private:
    double resolution_;
    std::map<int, uint64_t> bins_;
    uint64_t count_ = 0;
  };

  // One line of Table().
  struct Row {
    const char* name;
    std::string figures;
    const char* limit;
    bool passes;
  };
  std::vector<Row> Rows() const;

  // The differences between SmartBody's characters and the session's.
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
