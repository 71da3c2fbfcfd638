#ifndef MILIEU_SIM_SCENARIO_CAPS_H_
#define MILIEU_SIM_SCENARIO_CAPS_H_

#include <cstddef>
#include <limits>

namespace milieu {

// The bounds on a scenario that its host may set. Those of limits.h hold
// whatever these are.
struct ScenarioCaps {
  static constexpr size_t kNone = std::numeric_limits<size_t>::max();

  size_t nesting = 64;  // Levels of lists and maps.
  // What YAML's aliases may add, roughly in bytes once it is read.
  size_t expansion = size_t{64} << 20;
  size_t vertices = kNone;  // Of the floor, with its obstacles cut out.
  size_t extent = kNone;    // Of the floor, in metres along x or y.
};

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_CAPS_H_
