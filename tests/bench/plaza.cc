// The counterflow plaza: people on a jittered 1 m grid head east and west,
// alternating like a chessboard, so that everyone meets oncoming walkers.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <random>
#include <string_view>
#include <vector>

#include "tests/bench/race.h"
#include "tests/bench/scenes.h"
#include "tests/bench/walk.h"

namespace milieu {
namespace {

constexpr double kMargin = 30;    // m from the grid to the walls.
constexpr double kGoalInset = 1;  // m from the east and west walls.
constexpr double kJitter = 0.2;   // m at most, along each axis.
constexpr int kTickRate = 20;     // Hz
constexpr int kTicks = 200;

Walk Plaza(int people) {
  const int columns = static_cast<int>(std::ceil(std::sqrt(people)));
  Walk walk{.side = columns + 2 * kMargin,
            .radius = 0.2,
            .speed = 1.34,
            .tick_rate = kTickRate,
            .ticks = kTicks,
            .walkers = {}};
  const Eigen::Vector2d west(kGoalInset, walk.side / 2);
  const Eigen::Vector2d east(walk.side - kGoalInset, walk.side / 2);

  // The generator's output is standard; that of the distributions is not.
  std::mt19937 random(1);
  const auto place = [&](int cell) {
    const double unit = static_cast<double>(random()) / std::mt19937::max();
    return kMargin + cell + 0.5 + kJitter * (2 * unit - 1);
  };
  for (int i = 0; i < people; ++i) {
    const int column = i % columns;
    const int row = i / columns;
    const double x = place(column);
    const double y = place(row);
    walk.walkers.push_back({{x, y}, (column + row) % 2 == 0 ? east : west});
  }
  return walk;
}

constexpr std::string_view kRow = "{:<12}{:>8}{:>12}{:>12}{:>12}{:>12}\n";

void PrintRow(std::string_view engine, int threads, const Measurement& result) {
  fmt::print(kRow, engine, threads, fmt::format("{:.1f}", result.cpu_ns),
             fmt::format("{:.1f}", result.clock_ns),
             fmt::format("{:.2f}", result.progress),
             fmt::format("{:.1f}", result.overlap * 1000));
}

Entrant OurPlaza(int people, int threads) {
  return Walking(Plaza(people), [threads](const Walk& walk) {
    return StartMilieu(walk, threads);
  });
}

constexpr std::string_view kScaleRow =
    "{:>10}{:>8}{:>10}{:>10}{:>12}{:>12}{:>8}\n";

void PrintScaleRow(int people, int threads, const Rounds& rounds) {
  const Measurement result = Medians(rounds);
  fmt::print(kScaleRow, people, threads, fmt::format("{:.1f}", result.cpu_ns),
             fmt::format("{:.1f}", result.clock_ns),
             fmt::format("{:.2f}", result.progress),
             fmt::format("{:.1f}", result.overlap * 1000),
             std::lround(result.bytes));
  std::fflush(stdout);  // The next row may take minutes.
}

}  // namespace

Entrant Yardstick() {
  return Walking(Plaza(BenchOptions().people), StartDetour);
}

absl::Status BenchPlaza(const BenchOptions& options) {
  fmt::print(
      "Counterflow plaza: {} people, {} ticks at {} Hz, median of {}.\n"
      "Times are for one character-step.\n\n",
      options.people, kTicks, kTickRate, options.repeats);
  std::fflush(stdout);  // The race may take a minute.
  std::vector<Entrant> entrants = {OurPlaza(options.people, options.threads)};
  if (!options.no_peer && options.people == BenchOptions().people)
    entrants.push_back(Yardstick());
  const auto results = Race(entrants, options.repeats);
  if (!results.ok()) return results.status();

  const Rounds& ours = results->front();
  fmt::print(kRow, "", "threads", "CPU ns", "clock ns", "progress m",
             "overlap mm");
  PrintRow("Milieu", options.threads, Medians(ours));
  if (results->size() == 1) return absl::OkStatus();
  const Rounds& peer = results->back();
  PrintRow("DetourCrowd", 1, Medians(peer));

  fmt::print("\nMilieu runs at {:.1f} times DetourCrowd's speed by CPU time",
             MedianRatio(peer, ours, &Measurement::cpu_ns));
  if (options.threads > 1) {
    fmt::print(", and {:.1f} times by the clock",
               MedianRatio(peer, ours, &Measurement::clock_ns));
  }
  fmt::print(".\n");
  return absl::OkStatus();
}

absl::Status BenchScale(const BenchOptions& options) {
  const int large = options.large;
  const int small = std::max(1, large / 10);
  const int huge = large * 10;
  fmt::print("The plaza at three sizes, median of {} but for the largest.\n\n",
             options.repeats);
  fmt::print(kScaleRow, "people", "threads", "CPU ns", "clock ns", "progress m",
             "overlap mm", "bytes");
  const auto first =
      Race({OurPlaza(small, 1), OurPlaza(large, 1), OurPlaza(large, 2)},
           options.repeats);
  if (!first.ok()) return first.status();
  const Rounds& alone = (*first)[1];
  PrintScaleRow(small, 1, first->front());
  PrintScaleRow(large, 1, alone);
  PrintScaleRow(large, 2, first->back());
  const auto second = Race({OurPlaza(small, 1), OurPlaza(huge, 1)}, 1);
  if (!second.ok()) return second.status();
  PrintScaleRow(huge, 1, second->back());

  fmt::print(
      "\nAgainst one of {}, a character of {} costs {:.2f} times as much, and "
      "one of {} {:.2f} times.\nTwo threads are {:.2f} times as fast as one.\n",
      small, large, MedianRatio(alone, first->front(), &Measurement::cpu_ns),
      huge, MedianRatio(second->back(), second->front(), &Measurement::cpu_ns),
      MedianRatio(alone, first->back(), &Measurement::clock_ns));
  return absl::OkStatus();
}

}  // namespace milieu
