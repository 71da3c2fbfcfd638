#include "server/base/strand.h"

#include <gtest/gtest.h>

#include <future>
#include <new>
#include <numeric>
#include <vector>

namespace milieu::server {
namespace {

TEST(Strand, KeepsOrderOnManyThreadsAndAcrossAnException) {
  WorkerPool pool(4);
  const auto strand = std::make_shared<Strand>(pool);
  std::vector<int> expected(10'000);
  std::iota(expected.begin(), expected.end(), 0);
  std::vector<int> order;
  for (const int i : expected) {
    strand->Post([&order, i] { order.push_back(i); });
    if (i == 100) strand->Post([] { throw std::bad_alloc(); });
  }
  pool.Stop();
  EXPECT_EQ(order, expected);
}

TEST(Strand, RunsTimedTasksByTimeAndNotEarly) {
  WorkerPool pool(2);
  const auto strand = std::make_shared<Strand>(pool);
  const Instant due = Now() + std::chrono::milliseconds(20);
  std::promise<Instant> ran;
  strand->PostAt(due + std::chrono::hours(1), [] { FAIL(); });
  strand->PostAt(due, [&ran] { ran.set_value(Now()); });
  EXPECT_GE(ran.get_future().get(), due);
  pool.Stop();
}

}  // namespace

}  // namespace milieu::server
