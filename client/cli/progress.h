#ifndef MILIEU_CLIENT_CLI_PROGRESS_H_
#define MILIEU_CLIENT_CLI_PROGRESS_H_

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>

#include "sim/world.h"

namespace milieu::cli {

// A line on standard error that follows a run, if that is a terminal and the
// run takes long enough to matter. It is wiped at the end.
class Progress {
 public:
  explicit Progress(std::optional<double> duration);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  // Cheap enough to call on every tick.
  void Update(const World& world);
  // The same for a batch of runs.
  void Update(size_t done, size_t runs);

 private:
  using Clock = std::chrono::steady_clock;

  // Whether it is time for a new line.
  bool Due();
  void Show(const std::string& line);

  std::optional<double> duration_;  // Simulated seconds.
  bool on_terminal_;
  bool shown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_ = start_;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_PROGRESS_H_
