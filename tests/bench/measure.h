#ifndef MILIEU_TESTS_BENCH_MEASURE_H_
#define MILIEU_TESTS_BENCH_MEASURE_H_

#include <Eigen/Core>
#include <functional>
#include <vector>

namespace milieu {

// Speed counts only with quality beside it.
struct Measurement {
  double cpu_ns = 0;    // For each character-step, over all threads.
  double clock_ns = 0;  // For each character-step.
  double progress = 0;  // Metres nearer to the goal, on average.
  double overlap = 0;   // Metres; the worst of any two bodies on any tick.
  double bytes = 0;     // Of heap at the end, for each character.
};

double HeapBytes();

// Calls `step`, and adds its times, shared among `steps` character-steps, to
// `run`.
void Time(const std::function<void()>& step, double steps, Measurement& run);

// Each figure's median.
Measurement Medians(const std::vector<Measurement>& runs);

// Metres by which the closest two bodies overlap; 0 if none touch.
double WorstOverlap(const std::vector<Eigen::Vector2d>& positions,
                    double radius);

}  // namespace milieu

#endif  // MILIEU_TESTS_BENCH_MEASURE_H_
