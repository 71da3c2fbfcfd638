#ifndef MILIEU_TESTS_SIM_SUPPORT_WATCH_H_
#define MILIEU_TESTS_SIM_SUPPORT_WATCH_H_

#include <cstdint>
#include <vector>

#include "sim/space/region.h"
#include "sim/world.h"
#include "tests/sim/support/scene.h"

namespace milieu {

// The worst that the bodies of a run have done, judged from snapshots alone.
class Watch {
 public:
  explicit Watch(const World& world);

  // Snapshots must come a tick apart.
  void Add(const Snapshot& snapshot);

  bool finite = true;
  double deepest_in_wall = 0;       // m
  double worst_overlap = 0;         // m
  double fastest = 0;               // m/s
  double hardest_acceleration = 0;  // m/s^2
  double fastest_turn = 0;          // Degrees per second.

 private:
  Region floor_;
  double rate_;
  std::vector<CharacterSnapshot> last_;  // By number.
};

// Runs for `seconds`, or until the world is deserted.
Watch RunWatched(Scene& scene, double seconds);

WorldOptions Seeded(uint64_t seed);

}  // namespace milieu

#endif  // MILIEU_TESTS_SIM_SUPPORT_WATCH_H_
