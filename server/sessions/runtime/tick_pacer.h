#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_TICK_PACER_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_TICK_PACER_H_

#include <chrono>

#include "server/base/task.h"

namespace milieu::server {

// Computes the real times at which a running session's ticks are due.
class TickPacer {
 public:
  // A session that falls further behind than this skips the rest of the lost
  // time.
  static constexpr std::chrono::seconds kMaxCatchUp{1};

  // Starts the clock at `rate` ticks per real second. The first tick is due one
  // period after `now`.
  void Start(double rate, Instant now);
  // Changes the rate. The elapsed fraction of the current period is kept, so
  // that frequent changes do not stall the clock.
  void ChangeRate(double rate, Instant now);
  // Notes that a tick started at `now`, and moves next_tick() on.
  void CountTick(Instant now);

  Instant next_tick() const { return next_tick_; }
  // True from when the session first skips lost time until it has caught up.
  bool overloaded() const { return overloaded_; }

 private:
  Instant::duration Periods(double count) const;

  double rate_ = 1;
  Instant next_tick_;
  bool overloaded_ = false;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_TICK_PACER_H_
