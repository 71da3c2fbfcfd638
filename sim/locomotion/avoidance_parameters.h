#ifndef MILIEU_SIM_LOCOMOTION_AVOIDANCE_PARAMETERS_H_
#define MILIEU_SIM_LOCOMOTION_AVOIDANCE_PARAMETERS_H_

// Parameters that all locomotion models share: how far bodies perceive, and how
// they accelerate, turn, avoid contact and make way. All are our own choice.
// docs/locomotion.md describes the resulting behaviour.

namespace milieu {

// Bodies whose centres are further apart than this do not affect each other in
// a locomotion model.
inline constexpr float kNeighbourRange = 2;  // m
// A neighbour is a contact if the gap between the two bodies is below this.
// Contacts are avoided on every step.
inline constexpr float kContactReach = 0.3F;  // m
// A locomotion model is given the walls within this distance of a body's edge.
inline constexpr float kWallRange = 0.35F;  // m

}  // namespace milieu

namespace milieu::avoidance_parameters {

// Speeding up and slowing down.

// The fastest that a body speeds up.
inline constexpr float kMaxAcceleration = 2.5F;  // m/s^2
// The hardest that a body brakes, except to avoid a collision.
inline constexpr float kMaxBraking = 4.5F;  // m/s^2
// A body brakes evenly at this rate to stop on the last point of its walk.
inline constexpr float kArrivalBraking = 1.1F;  // m/s^2
// The speed is also limited to this times the distance that remains.
inline constexpr float kArrivalSpeedPerMetre = 5;  // 1/s
// The desired speed of a body that waits at a door. It is above zero so that
// others treat the body as walking, and queue behind it.
inline constexpr float kWaitingSpeed = 1e-4F;  // m/s

// Turning.

// The fastest that a body turns.
inline constexpr float kMaxTurnRate = 4.2F;  // rad/s
// The time constant with which the heading approaches the wanted direction.
inline constexpr float kTurnEasingTime = 0.2F;  // s
// A body does not turn if the sine of its heading's error is at most this.
inline constexpr float kTurnDeadZone = 0.005F;
// A walker faces along its velocity plus this much of its desired direction, so
// that it keeps facing its goal while it shuffles in a queue.
inline constexpr float kGoalFacingWeight = 0.8F;  // m/s
// The top speed of a body that moves sideways or backwards.
inline constexpr float kShuffleSpeed = 0.6F;  // m/s
// A body reaches full speed once this times the cosine between its heading and
// its direction of travel is 1.
inline constexpr float kAlignmentGain = 1.25F;

// Avoiding contact.

// A body approaches another body or a wall no faster than would close the gap
// in this time.
inline constexpr float kContactTime = 0.2F;  // s
// How far two bodies may overlap.
inline constexpr float kMaxOverlap = 0.004F;  // m
// Any two bodies move apart if they overlap by more than this many times
// kMaxOverlap.
inline constexpr float kSeparationOverlaps = 1.25F;
// The top speed at which a body steps back from others that are too close.
inline constexpr float kMaxSeparationSpeed = 0.5F;  // m/s
// A body does not slow down for a contact that it approaches this slowly.
inline constexpr float kIgnoredApproachSpeed = 0.03F;  // m/s
// Two walkers are opposed, and not merging, if the cosine between their desired
// directions is below this.
inline constexpr float kOpposedCosine = -0.5F;

// Frustration, which is 0..1 and gives a blocked body a claim to the right of
// way.

// A body is blocked while it advances at less than this share of its desired
// speed.
inline constexpr float kBlockedSpeedShare = 0.08F;
// The time in which a blocked body's frustration rises from 0 to 1.
inline constexpr float kFrustrationRiseTime = 1.5F;  // s
// The time in which an unblocked body's frustration falls from 1 to 0.
inline constexpr float kFrustrationDecayTime = 2.0F;  // s
// A body with a claim stays frustrated while a contact lies ahead of it, at a
// cosine above this to its desired direction.
inline constexpr float kDeadAheadCosine = 0.8F;
// A body claims the right of way if its frustration is above this.
inline constexpr float kClaimingFrustration = 0.5F;

// Claims to the right of way. A body makes way for a higher claim. A frustrated
// body's claim is 1, plus terms for confinement and precedence, and is below 2.

// The most that time spent in a narrow passage adds to a claim.
inline constexpr float kConfinementWeight = 0.85F;
// The time in a narrow passage that adds half of kConfinementWeight.
inline constexpr float kConfinementHalfTime = 2;  // s
// A body is in a narrow passage if the cosine between the normals of its two
// nearest walls is below this.
inline constexpr float kConfinedCosine = -0.8F;
// The weight of Rank::precedence in a claim.
inline constexpr float kPrecedenceWeight = 0.05F;
// Claims from this up belong to bodies that retreat, dodge or never yield.
inline constexpr float kRetreatingClaim = 2;
// A body that retreats for a frustrated one takes over its claim plus this,
// which gives less than 4.
inline constexpr float kRetreatClaimBonus = 2;
// A claim falls by this each time that it is passed further back along a queue.
inline constexpr float kClaimLostPerBody = 0.02F;
// The claim of a body that is leaving an unyielding body's path.
inline constexpr float kDodgingClaim = 5;
// The claim of a walking body that never yields.
inline constexpr float kUnyieldingClaim = 6;

// Making way.

// A body is in a contact's way if the cosine between the contact's desired
// direction and the direction to the contact is below this.
inline constexpr float kInTheWayCosine = -0.5F;
// With a gap below this, even a body that is abreast of a contact is in its
// way.
inline constexpr float kWedgedGap = 0.03F;  // m
// Replaces kInTheWayCosine within kWedgedGap, and for a standing body that has
// begun to step aside.
inline constexpr float kWedgedInTheWayCosine = -0.05F;
// A walker makes way for a retreating body only if the cosine between their
// directions is below this. For other bodies, kOpposedCosine applies.
inline constexpr float kRetreatConflictCosine = 0.3F;
// The speed at which a body that makes way moves away from the other.
inline constexpr float kRetreatSpeed = 0.45F;  // m/s
// The speed at which a body that makes way also moves out of the other's path.
inline constexpr float kStepAsideSpeed = 0.4F;  // m/s

}  // namespace milieu::avoidance_parameters

#endif  // MILIEU_SIM_LOCOMOTION_AVOIDANCE_PARAMETERS_H_
