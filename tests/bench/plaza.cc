// The counterflow plaza: people on a jittered 1 m grid head east and west,
// alternating like a chessboard, so that everyone meets oncoming walkers.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <random>
#include <string_view>
#include <utility>

#include "tests/bench/measure.h"
#include "tests/bench/scenes.h"
#include "tests/bench/walk.h"

namespace milieu {
namespace {

constexpr double kMargin = 30;    // m from the grid to the walls.
constexpr double kGoalInset = 1;  // m from the east and west walls.
constexpr double kJitter = 0.2;   // m at most, along each axis.

Walk Plaza(int people) {
  const int columns = static_cast<int>(std::ceil(std::sqrt(people)));
  Walk walk{.side = columns + 2 * kMargin,
            .radius = 0.2,
            .speed = 1.34,
            .tick_rate = 20,
            .ticks = 200,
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
  std::fflush(stdout);  // The next row may take a minute.
}

}  // namespace

absl::StatusOr<Measurement> Yardstick::Get(const BenchOptions& options) {
  if (!measured_) {
    const Walk walk = Plaza(BenchOptions().people);
    measured_ =
        Measure(walk, options.repeats, [&] { return StartDetour(walk); });
  }
  return *measured_;
}

absl::Status BenchPlaza(const BenchOptions& options, Yardstick& yardstick) {
  const Walk walk = Plaza(options.people);
  fmt::print(
      "Counterflow plaza: {} people, {} ticks at {} Hz, median of {}.\n"
      "Times are for one character-step.\n\n",
      options.people, walk.ticks, walk.tick_rate, options.repeats);
  fmt::print(kRow, "", "threads", "CPU ns", "clock ns", "progress m",
             "overlap mm");

  const auto ours = Measure(walk, options.repeats,
                            [&] { return StartMilieu(walk, options.threads); });
  if (!ours.ok()) return ours.status();
  PrintRow("Milieu", options.threads, *ours);
  if (options.no_peer || options.people != BenchOptions().people)
    return absl::OkStatus();

  const auto peer = yardstick.Get(options);
  if (!peer.ok()) return peer.status();
  PrintRow("DetourCrowd", 1, *peer);

  fmt::print("\nMilieu runs at {:.1f} times DetourCrowd's speed by CPU time",
             peer->cpu_ns / ours->cpu_ns);
  if (options.threads > 1) {
    fmt::print(", and {:.1f} times by the clock",
               peer->clock_ns / ours->clock_ns);
  }
  fmt::print(".\n");
  return absl::OkStatus();
}

absl::Status BenchScale(const BenchOptions& options, Yardstick& /*yardstick*/) {
  constexpr std::string_view kColumns =
      "{:>10}{:>8}{:>10}{:>10}{:>12}{:>12}{:>8}\n";
  fmt::print("The plaza at three sizes, median of {} but for the largest.\n\n",
             options.repeats);
  fmt::print(kColumns, "people", "threads", "CPU ns", "clock ns", "progress m",
             "overlap mm", "bytes");
  const int large = options.large;
  for (const std::pair<int, int>& run :
       {std::pair(large / 10, 1), {large, 1}, {large, 2}, {large * 10, 1}}) {
    const Walk walk = Plaza(std::max(1, run.first));
    const auto result = Measure(walk, run.first > large ? 1 : options.repeats,
                                [&] { return StartMilieu(walk, run.second); });
    if (!result.ok()) return result.status();
    fmt::print(kColumns, run.first, run.second,
               fmt::format("{:.1f}", result->cpu_ns),
               fmt::format("{:.1f}", result->clock_ns),
               fmt::format("{:.2f}", result->progress),
               fmt::format("{:.1f}", result->overlap * 1000),
               std::lround(result->bytes));
    std::fflush(stdout);
  }
  return absl::OkStatus();
}

}  // namespace milieu
