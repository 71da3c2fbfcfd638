#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_TICK_PACER_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_TICK_PACER_H_

#include <chrono>

#include "server/base/task.h"

namespace milieu::server {

// Says when a running session's ticks fall due.
class TickPacer {
 public:
  // A session that is further behind than this gives up the rest of the time.
  static constexpr std::chrono::seconds kMaxCatchUp{1};

  // Rates are in ticks per real second. The first tick is due a period from
  // `now`.
  void Start(double rate, Instant now);
  // Keeps the part of a period that has passed, so that frequent changes do not
  // hold up time.
  void ChangeRate(double rate, Instant now);
  void CountTick(Instant now);

  Instant next_tick() const { return next_tick_; }
  // From when it gives up time until it has caught up.
  bool overloaded() const { return overloaded_; }

 private:
  Instant::duration Periods(double count) const;

  double rate_ = 1;
  Instant next_tick_;
  bool overloaded_ = false;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_TICK_PACER_H_
