#include "server/sessions/runtime/tick_pacer.h"

#include <gtest/gtest.h>

#include "server/sessions/runtime/command_rate_limiter.h"

namespace milieu::server {
namespace {

using std::chrono::milliseconds;

constexpr Instant kStart{std::chrono::hours(1)};

int TicksDue(Pacer& pacer, Instant now) {
  int ticks = 0;
  for (; pacer.next_tick() <= now; ++ticks) pacer.CountTick(now);
  return ticks;
}

TEST(Pacer, DoesNotDriftWhenWokenLate) {
  Pacer pacer;
  pacer.Start(20, kStart);
  int ticks = 0;
  for (int ms = 125; ms <= 10'000; ms += 125) {
    ticks += TicksDue(pacer, kStart + milliseconds(ms));
  }
  EXPECT_EQ(ticks, 200);
}

TEST(Pacer, CatchesUpOnASecondAtMost) {
  Pacer pacer;
  pacer.Start(20, kStart);
  EXPECT_NEAR(TicksDue(pacer, kStart + std::chrono::minutes(5)), 20, 2);
}

TEST(Pacer, KeepsItsPhaseWhenTheRateChanges) {
  Pacer pacer;
  pacer.Start(1, kStart);
  pacer.ChangeRate(10, kStart + milliseconds(600));
  EXPECT_EQ(pacer.next_tick(), kStart + milliseconds(640));
}

TEST(Pacer, IsOverloadedFromGivingUpTimeUntilItHasCaughtUp) {
  const Instant start = Now();
  Pacer pacer;
  pacer.Start(20, start);
  pacer.CountTick(start + std::chrono::seconds(1));
  EXPECT_FALSE(pacer.overloaded());
  const Instant late = start + std::chrono::seconds(5);
  for (int tick = 0; tick < 19; ++tick) {
    pacer.CountTick(late);
    EXPECT_TRUE(pacer.overloaded());
  }
  pacer.CountTick(late);
  EXPECT_FALSE(pacer.overloaded());
}

TEST(Throttle, TakesASecondsWorthAtOnceAndThenItsRate) {
  const Instant start = Now();
  Throttle throttle(100);
  EXPECT_TRUE(throttle.Take(60, start).ok());
  EXPECT_FALSE(throttle.Take(41, start).ok());
  EXPECT_TRUE(throttle.Take(40, start).ok());
  const Instant later = start + std::chrono::milliseconds(100);
  EXPECT_FALSE(throttle.Take(11, later).ok());
  EXPECT_TRUE(throttle.Take(10, later).ok());
}

}  // namespace

}  // namespace milieu::server
