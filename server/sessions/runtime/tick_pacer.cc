#include "server/sessions/runtime/tick_pacer.h"

#include <algorithm>

namespace milieu::server {

using Seconds = std::chrono::duration<double>;

// A session that is late by less than this has caught up. Fast clocks run their
// ticks in groups, and so are always slightly late.
constexpr std::chrono::milliseconds kCaughtUp{50};

void TickPacer::Start(double rate, Instant now) {
  rate_ = rate;
  next_tick_ = now + Periods(1);
  overloaded_ = false;
}

void TickPacer::ChangeRate(double rate, Instant now) {
  const double left = Seconds(next_tick_ - now).count() * rate_;
  rate_ = rate;
  next_tick_ = now + Periods(std::max(left, 0.0));
}

void TickPacer::CountTick(Instant now) {
  next_tick_ += Periods(1);
  overloaded_ = next_tick_ < now - (overloaded_ ? kCaughtUp : kMaxCatchUp);
  next_tick_ = std::max(next_tick_, now - kMaxCatchUp);
}

Instant::duration TickPacer::Periods(double count) const {
  return std::chrono::round<Instant::duration>(Seconds(count / rate_));
}

}  // namespace milieu::server
