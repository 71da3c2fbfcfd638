#include "tests/bench/measure.h"

#include <malloc.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <ctime>

namespace milieu {
namespace {

double Nanoseconds(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) * 1e9 +
         static_cast<double>(now.tv_nsec);
}

double Median(std::vector<Measurement> runs, double Measurement::* figure) {
  std::ranges::sort(runs, {}, figure);
  const size_t count = runs.size();
  return (runs[(count - 1) / 2].*figure + runs[count / 2].*figure) / 2;
}

}  // namespace

double HeapBytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

void Time(const std::function<void()>& step, double steps, Measurement& run) {
  const double cpu = Nanoseconds(CLOCK_PROCESS_CPUTIME_ID);
  const double clock = Nanoseconds(CLOCK_MONOTONIC);
  step();
  run.clock_ns += (Nanoseconds(CLOCK_MONOTONIC) - clock) / steps;
  run.cpu_ns += (Nanoseconds(CLOCK_PROCESS_CPUTIME_ID) - cpu) / steps;
}

Measurement Medians(const std::vector<Measurement>& runs) {
  return Measurement{.cpu_ns = Median(runs, &Measurement::cpu_ns),
                     .clock_ns = Median(runs, &Measurement::clock_ns),
                     .progress = Median(runs, &Measurement::progress),
                     .overlap = Median(runs, &Measurement::overlap),
                     .bytes = Median(runs, &Measurement::bytes)};
}

double WorstOverlap(const std::vector<Eigen::Vector2d>& positions,
                    double radius) {
  // A hashed grid, which shares no code with the engines that it judges. Cells
  // are a body wide, so bodies that touch are in the same or adjoining cells.
  constexpr int kNone = -1;
  const double width = 2 * radius;
  std::vector<int> newest(std::bit_ceil(8 * positions.size()), kNone);
  std::vector<int> earlier;  // The body before each in its bucket.
  earlier.reserve(positions.size());
  const auto bucket = [&](int64_t column, int64_t row) -> int& {
    constexpr int64_t kStride = 7919;
    return newest[static_cast<size_t>(column * kStride + row) &
                  (newest.size() - 1)];
  };
  double nearest_squared = width * width;
  for (const Eigen::Vector2d& point : positions) {
    const auto column = static_cast<int64_t>(std::floor(point.x() / width));
    const auto row = static_cast<int64_t>(std::floor(point.y() / width));
    for (int cell = 0; cell < 9; ++cell) {
      for (int other = bucket(column + cell / 3 - 1, row + cell % 3 - 1);
           other != kNone; other = earlier[other]) {
        nearest_squared =
            std::min(nearest_squared, (positions[other] - point).squaredNorm());
      }
    }
    earlier.push_back(bucket(column, row));
    bucket(column, row) = static_cast<int>(earlier.size()) - 1;
  }
  return width - std::sqrt(nearest_squared);
}

}  // namespace milieu
