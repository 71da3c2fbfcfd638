#include "server/sessions/pacer.h"

#include <gtest/gtest.h>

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

}  // namespace

}  // namespace milieu::server
