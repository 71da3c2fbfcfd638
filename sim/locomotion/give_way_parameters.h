#ifndef MILIEU_SIM_LOCOMOTION_GIVE_WAY_PARAMETERS_H_
#define MILIEU_SIM_LOCOMOTION_GIVE_WAY_PARAMETERS_H_

// Parameters for how bodies leave the path of an unyielding body: one that
// never gives way, such as a user's. All are our own choice.

namespace milieu::give_way_parameters {

// Bodies leave the path this long before the unyielding body would reach them.
inline constexpr float kLookAheadTime = 2.5F;  // s
// The gap to leave between the two bodies as they pass.
inline constexpr float kPassingGap = 0.22F;  // m

// The search for bodies in the path. Its radius is kBaseRange, plus the
// distance closed in kLookAheadTime.

// The part of the search radius that does not depend on speed.
inline constexpr float kBaseRange = 1;  // m
// The speed that the search assumes for an oncoming body.
inline constexpr float kOncomingSpeed = 1.4F;  // m/s
// The largest search radius.
inline constexpr float kMaxRange = 10;  // m

// Predicting whether a walker will cross the path.

// The furthest ahead that a walker's sideways motion is predicted.
inline constexpr float kMaxPredictionTime = 1.0F;  // s
// The least closing speed that is used to estimate when the two bodies meet.
inline constexpr float kMinClosingSpeed = 0.1F;  // m/s

// The dodge.

// A body may step to the left or right of the path only if the walls there let
// it get this far clear of the body that will not give way.
inline constexpr float kMinSideGap = 0.03F;  // m
// The sideways speed for each metre that a body still has to move aside.
inline constexpr float kDodgeSpeedPerMetre = 4;  // 1/s
// The least sideways speed. It is above zero so that a body that waits at the
// edge of the path stays there.
inline constexpr float kMinDodgeSpeed = 0.01F;  // m/s
// The greatest sideways speed.
inline constexpr float kMaxDodgeSpeed = 1.0F;  // m/s
// A walker that is further ahead than this keeps walking while it dodges.
inline constexpr float kKeepWalkingDistance = 1;  // m
// The share of its desired velocity along the path that such a walker keeps.
inline constexpr float kKeepWalkingShare = 0.6F;

}  // namespace milieu::give_way_parameters

#endif  // MILIEU_SIM_LOCOMOTION_GIVE_WAY_PARAMETERS_H_
