#ifndef MILIEU_SIM_LOCOMOTION_BATCH_H_
#define MILIEU_SIM_LOCOMOTION_BATCH_H_

// The structure-of-arrays form in which locomotion models see the bodies.

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/space/runs.h"

namespace milieu {

// Metres. Bodies whose centres are further apart do not affect each other.
inline constexpr float kSight = 2;
// Metres between two bodies within which footwork minds the other.
inline constexpr float kContactReach = 0.3F;
// Metres from a body's edge within which a model is told of walls.
inline constexpr float kWallSight = 0.35F;
inline constexpr float kBraking = 4.5F;  // m/s^2, at the hardest
// A body this frustrated claims the right of way.
inline constexpr float kClaimingFrustration = 0.5F;

// Claims to the right of way are 1 to 2 from frustration, and from this up to 4
// while a body retreats for another.
inline constexpr float kRetreatingClaim = 2;
inline constexpr float kDodgingClaim = 5;
inline constexpr float kUnyieldingClaim = 6;

// What bodies can see of each other, in the grid's order. Each column can be
// read for kMaxLanes before its start and after its end.
struct Crowd {
  float* x;
  float* y;
  float* vx;
  float* vy;
  float* radius;
  // The unit direction in which it wants to go; zero if it wants to stand.
  float* wish_x;
  float* wish_y;
  // 0, or 1 and more if it asks others to make way.
  float* claim;
  float* eagerness;
  float* own_claim;  // The claim, but for one that was passed on.
};

// Consecutive bodies of a Crowd, with what only they themselves know. Fields
// that Body has too mean the same.
struct Batch {
  static constexpr size_t kCapacity = 128;
  template <typename T>
  struct alignas(64) Array : std::array<T, kCapacity> {};
  using Column = Array<float>;

  struct Wall {
    Column normal_x, normal_y;
    Column gap;  // From the body's edge; kWallSight if there is no wall.
  };

  size_t first = 0;  // The Crowd index of the first body.
  size_t size = 0;
  float dt = 0;  // s
  // Whether the runs reach to kSight, or only to those in contact.
  bool surveying = true;

  Runs<kCapacity> runs;
  std::array<Wall, 2> walls;
  Column target_x, target_y, beyond, desired_speed, facing_x, facing_y, urgency;
  Array<int32_t> flags;  // A Body's four, as they lie in it.

  // A model updates these.
  Column heading_x, heading_y, course_x, course_y, eagerness, frustration;
  Column speed_limit, caution, swerve, drive;  // The Outlook.
  // A model sets these.
  Column vx, vy, passed_claim, retreat_x, retreat_y;

  // Room for Contacts.
  std::vector<WidestVector> pairs, notes;
};

}  // namespace milieu

#endif  // MILIEU_SIM_LOCOMOTION_BATCH_H_
