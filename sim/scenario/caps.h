#ifndef MILIEU_SIM_SCENARIO_CAPS_H_
#define MILIEU_SIM_SCENARIO_CAPS_H_

#include <cstddef>
#include <limits>

namespace milieu {

// Limits on a scenario that the embedding program or server may set. The fixed
// limits of sim/scenario/limits.h apply as well.
struct ScenarioCaps {
  // The value of a cap that sets no limit.
  static constexpr size_t kNone = std::numeric_limits<size_t>::max();

  // The most levels of nested lists and maps.
  size_t nesting = 64;
  // The most that YAML aliases may add to a document, in approximate bytes of
  // parsed data.
  size_t expansion = size_t{64} << 20;
  // The most vertices of the floor, after its obstacles are cut out.
  size_t vertices = kNone;
  // The largest size of the floor along x or y, in metres.
  size_t extent = kNone;
};

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_CAPS_H_
