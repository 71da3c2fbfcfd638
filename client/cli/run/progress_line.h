#ifndef MILIEU_CLIENT_CLI_RUN_PROGRESS_LINE_H_
#define MILIEU_CLIENT_CLI_RUN_PROGRESS_LINE_H_

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>

#include "sim/world.h"

namespace milieu::cli {

// Shows a run's progress on one line of standard error, and erases the line at
// the end. Shows nothing unless that is a terminal and the run takes over 0.3
// s.
class ProgressLine {
 public:
  // `duration` is the run's length in simulated seconds, if that is known.
  explicit ProgressLine(std::optional<double> duration);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // Shows the progress of one run. It is cheap enough to call at every tick.
  void Update(const World& world);
  // Shows how many runs of a batch are done.
  void Update(size_t done, size_t runs);

 private:
  using Clock = std::chrono::steady_clock;

  // Returns whether the line should be redrawn now, and if so restarts the
  // timer.
  bool StartUpdateIfDue();
  void Show(const std::string& line);

  std::optional<double> duration_;  // Simulated seconds.
  bool on_terminal_;
  bool shown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_update_ = start_;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_PROGRESS_LINE_H_
