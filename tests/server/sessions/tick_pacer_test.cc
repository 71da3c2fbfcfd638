#include "server/sessions/runtime/tick_pacer.h"

#include <gtest/gtest.h>

#include "server/sessions/runtime/command_rate_limiter.h"

namespace milieu::server {
namespace {

using std::chrono::milliseconds;

constexpr Instant kStart{std::chrono::hours(1)};

int TicksDue(TickPacer& pacer, Instant now) {
  int ticks = 0;
  for (; pacer.next_tick() <= now; ++ticks) pacer.CountTick(now);
  return ticks;
}

TEST(TickPacer, DoesNotDriftWhenWokenLate) {
  TickPacer pacer;
  pacer.Start(20, kStart);
  int ticks = 0;
  for (int ms = 125; ms <= 10'000; ms += 125) {
    ticks += TicksDue(pacer, kStart + milliseconds(ms));
  }
  EXPECT_EQ(ticks, 200);
}

TEST(TickPacer, CatchesUpOnASecondAtMost) {
  TickPacer pacer;
  pacer.Start(20, kStart);
  EXPECT_NEAR(TicksDue(pacer, kStart + std::chrono::minutes(5)), 20, 2);
}

TEST(TickPacer, KeepsItsPhaseWhenTheRateChanges) {
  TickPacer pacer;
  pacer.Start(1, kStart);
  pacer.ChangeRate(10, kStart + milliseconds(600));
  EXPECT_EQ(pacer.next_tick(), kStart + milliseconds(640));
}

TEST(TickPacer, IsOverloadedFromGivingUpTimeUntilItHasCaughtUp) {
  const Instant start = Now();
  TickPacer pacer;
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

TEST(CommandRateLimiter, TakesASecondsWorthAtOnceAndThenItsRate) {
  const Instant start = Now();
  CommandRateLimiter rate_limiter(100);
  EXPECT_TRUE(rate_limiter.Consume(60, start).ok());
  EXPECT_FALSE(rate_limiter.Consume(41, start).ok());
  EXPECT_TRUE(rate_limiter.Consume(40, start).ok());
  const Instant later = start + std::chrono::milliseconds(100);
  EXPECT_FALSE(rate_limiter.Consume(11, later).ok());
  EXPECT_TRUE(rate_limiter.Consume(10, later).ok());
}

}  // namespace

}  // namespace milieu::server
