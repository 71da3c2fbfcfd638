#ifndef MILIEU_TESTS_BENCH_WORLD_SCENE_H_
#define MILIEU_TESTS_BENCH_WORLD_SCENE_H_

#include <memory>
#include <string_view>

#include "absl/status/statusor.h"
#include "milieu/v1/scenario.pb.h"
#include "sim/world.h"
#include "tests/bench/scenes.h"

// The steps of a scene that only Milieu can run.
namespace milieu {

struct Timing {
  int tick_rate = 0;  // Hz
  int warm_up = 0;    // s
  int timed = 0;      // s
};

void PrintHeading(std::string_view title, const Timing& timing,
                  const BenchOptions& options);

// The scenario's world after the warm-up.
absl::StatusOr<std::unique_ptr<World>> WarmWorld(const v1::Scenario& scenario,
                                                 const Timing& timing,
                                                 const BenchOptions& options);

// Times each round from the world as it is now, beside the peer unless that is
// left out, and prints the medians.
absl::Status RaceWorld(World& world, const Timing& timing,
                       const BenchOptions& options);

}  // namespace milieu

#endif  // MILIEU_TESTS_BENCH_WORLD_SCENE_H_
