#ifndef MILIEU_SIM_LOCOMOTION_BATCH_H_
#define MILIEU_SIM_LOCOMOTION_BATCH_H_

// The structure-of-arrays form in which locomotion models see the bodies.

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/locomotion/avoidance_parameters.h"
#include "sim/space/runs.h"

namespace milieu {

// The state that bodies can see of each other, as one array per field in the
// grid's sorted order. Each array can be read for kMaxLanes values before its
// start and after its end.
struct BodyColumns {
  float* x;
  float* y;
  float* vx;
  float* vy;
  float* radius;
  // The unit direction in which the body wants to go, or zero if it wants to
  // stand.
  float* direction_x;
  float* direction_y;
  // The body's claim to the right of way: 0, or at least 1 if it asks others to
  // make way. While the body retreats, this is the claim that it passes on.
  float* claim;
  // See Body::eagerness.
  float* eagerness;
  // The body's own claim to the right of way, ignoring any that it passes on.
  float* own_claim;
};

// Up to kCapacity consecutive bodies of a BodyColumns, with the state that
// their neighbours cannot see. A locomotion model advances one batch at a time.
// A field that Body also has means the same here.
struct BodyBatch {
  static constexpr size_t kCapacity = 128;
  template <typename T>
  struct alignas(64) Array : std::array<T, kCapacity> {};
  using Column = Array<float>;

  // One nearby wall for each body.
  struct Wall {
    // The unit direction from the wall to the body, or zero if there is no
    // wall.
    Column normal_x, normal_y;
    // Metres from the body's edge to the wall, or kWallRange if there is no
    // wall.
    Column gap;
  };

  size_t first = 0;  // The BodyColumns index of the first body.
  size_t size = 0;
  float dt = 0;  // s
  // Whether `runs` covers all neighbours within kNeighbourRange, and not only
  // the contacts.
  bool full_search = true;

  // Each body's neighbour candidates, as BodyColumns indices.
  Runs<kCapacity> runs;
  // The nearest wall, and the nearest that faces in a different direction.
  std::array<Wall, 2> walls;
  Column target_x, target_y, beyond, desired_speed, facing_x, facing_y, urgency;
  // The four bools of each Body, one per byte, in their order in Body.
  Array<int32_t> flags;

  // State that a locomotion model reads and updates.
  Column heading_x, heading_y, course_x, course_y, eagerness, frustration;
  // The fields of CachedSteering, which a model updates in a full search.
  Column speed_limit, caution, swerve, target_eagerness;
  // The outputs of a locomotion model.
  Column vx, vy, passed_claim, retreat_x, retreat_y;

  // Scratch space for Contacts and ForEachNeighbour().
  std::vector<WidestVector> pairs, records;
};

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_BATCH_H_
