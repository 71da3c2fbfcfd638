#ifndef MILIEU_TESTS_BENCH_WALK_H_
#define MILIEU_TESTS_BENCH_WALK_H_

#include <Eigen/Core>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"

namespace milieu {

struct Walker {
  Eigen::Vector2d start;
  Eigen::Vector2d goal;
};

// Like people who cross an open square: a task that any crowd library can take.
struct Walk {
  double side = 0;       // m; the square has one corner at the origin.
  double radius = 0;     // m
  double speed = 0;      // m/s
  double tick_rate = 0;  // Hz
  int ticks = 0;
  std::vector<Walker> walkers;
};

// One library's simulation of a walk.
class WalkEngine {
 public:
  virtual ~WalkEngine() = default;

  // Advances by one tick. Only this is timed.
  virtual void Step() = 0;
  // Where everyone is, in the order of Walk::walkers.
  virtual std::vector<Eigen::Vector2d> Observe() = 0;
};

using StartedEngine = absl::StatusOr<std::unique_ptr<WalkEngine>>;

StartedEngine StartMilieu(const Walk& walk, int threads);
StartedEngine StartDetour(const Walk& walk);

}  // namespace milieu

#endif  // MILIEU_TESTS_BENCH_WALK_H_
