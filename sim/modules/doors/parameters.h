#ifndef MILIEU_SIM_MODULES_DOORS_PARAMETERS_H_
#define MILIEU_SIM_MODULES_DOORS_PARAMETERS_H_

// Constants of the limit on the flow through a door. Every value is our own
// choice.

namespace milieu::door_parameters {

// A character joins a door's queue within this distance of the door's line plus
// its stopping distance.
inline constexpr float kWaitingDistance = 0.2F;  // m
// The stopping distance is the squared speed divided by this, which is twice
// the assumed deceleration.
inline constexpr float kStoppingDivisor = 8;  // m/s^2
// The search for waiting characters covers a circle round the door's centre
// that extends this far beyond the door's ends.
inline constexpr float kSearchMargin = 2;  // m
// The number of legs of a character's path that are tested for crossing a door.
inline constexpr int kPathLegsChecked = 6;
// The time that a waiting character needs to start and reach the door's line.
// Characters are released this much before their turn.
inline constexpr float kStartUpTime = 0.7F;  // s
// The most unused passages that a door with a queue can save up.
inline constexpr float kMaxCredits = 8;

}  // namespace milieu::door_parameters

#endif  // MILIEU_SIM_MODULES_DOORS_PARAMETERS_H_
