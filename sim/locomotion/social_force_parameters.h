#ifndef MILIEU_SIM_LOCOMOTION_SOCIAL_FORCE_PARAMETERS_H_
#define MILIEU_SIM_LOCOMOTION_SOCIAL_FORCE_PARAMETERS_H_

// Parameters of the social force model.

namespace milieu::social_force_parameters {

// From Helbing, Farkas and Vicsek 2000. Forces are divided by the paper's mass
// of 80 kg, which makes them accelerations.

// The time in which the velocity adapts to the desired one: tau in equation 1.
inline constexpr float kRelaxationTime = 0.5F;  // s
// The strength of the social repulsion: A in equations 2 and 3.
inline constexpr float kRepulsion = 2000.0F / 80;  // m/s^2
// The decay length of the social repulsion: B in equations 2 and 3.
inline constexpr float kRepulsionRange = 0.08F;  // m
// The body force per metre of overlap: k in equation 2.
inline constexpr float kStiffness = 1.2e5F / 80;  // 1/s^2
// The coefficient of sliding friction: kappa in equation 2.
inline constexpr float kFriction = 2.4e5F / 80;  // 1/(m s)

// The rest are our own choice. docs/locomotion.md gives the reasons for the
// departures from the paper.

// The longest integration step. A packed crowd oscillates at about 100 rad/s,
// and is stable with steps below 0.02 s.
inline constexpr float kMaxStep = 0.01F;  // s
// The repulsion is 0 for gaps of this many times kRepulsionRange and more.
inline constexpr float kCutoffRanges = 12;
// The share of the repulsion that a walker feels from a body behind it.
inline constexpr float kRearRepulsionShare = 0.3F;
// The strength of the push to the right from a body that a walker meets,
// relative to the repulsion.
inline constexpr float kKeepRightShare = 0.3F;
// The push to the right grows as the cosine between the two desired directions
// falls below this.
inline constexpr float kMeetingCosine = 0.5F;
// The share of the repulsion that an urgency of 1 removes.
inline constexpr float kUrgencyWeakening = 0.5F;
// The largest share of a sliding velocity that friction with one body removes
// in a step. Friction therefore never reverses the sliding.
inline constexpr float kMaxFrictionPerStep = 0.15F;
// The limit on the total acceleration.
inline constexpr float kMaxAcceleration = 16;  // m/s^2
// The driving term is limited to the desired speed over tau, plus this.
inline constexpr float kExtraDrivingAcceleration = 2.5F;  // m/s^2
// A body brakes if it is faster than this times its desired speed, plus
// kMaxSpeedMargin.
inline constexpr float kMaxSpeedFactor = 1.3F;
// The constant part of the speed above which a body brakes.
inline constexpr float kMaxSpeedMargin = 1;  // m/s
// The inverse of the distance before the end of a walk over which tau shortens.
inline constexpr float kArrivalPerMetre = 0.5F;  // 1/m
// The value of tau at the end of a walk, and for a standing body.
inline constexpr float kArrivalRelaxationTime = 0.05F;  // s
// The repulsion fades out over the last 1 / (this * kArrivalPerMetre) metres of
// a walk.
inline constexpr float kRepulsionFadeGain = 3;
// A body that wants to stand stops completely below this speed.
inline constexpr float kRestingSpeed = 0.02F;  // m/s

}  // namespace milieu::social_force_parameters

#endif  // MILIEU_SIM_LOCOMOTION_SOCIAL_FORCE_PARAMETERS_H_
