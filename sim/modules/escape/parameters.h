#ifndef MILIEU_SIM_MODULES_ESCAPE_PARAMETERS_H_
#define MILIEU_SIM_MODULES_ESCAPE_PARAMETERS_H_

// Constants of the emergency model. "The paper" is "An Emotion Model of Virtual
// Human in Emergent Events". A value is our own choice unless its comment names
// a source. Levels of fear and hope, and energy, are in 0..1.

#include "sim/scenario/limits.h"

namespace milieu::escape_parameters {

// Fear and hope.

// The level of fear at which a character flees although it is not in danger.
inline constexpr float kAlarmFear = 0.5F;
// Below this level of fear a character is calm. It then stops waiting after the
// last hazard has ended, and others do not follow it as a leader.
inline constexpr float kCalmFear = 0.15F;
// A fading level below this is set to 0, or contagion would raise it again.
inline constexpr float kNegligibleLevel = 0.01F;
// The time constant with which fear and hope approach the values of the paper's
// equations 8 and 9.
inline constexpr float kResponseTime = 1.5F;  // s
// The weight of the neighbours' mean expressed level: our value for a1 and a2
// in the paper's equations 8 and 9.
inline constexpr float kNeighbourWeight = 0.3F;
// The time constant with which the fear of an earthquake's magnitude fades once
// the shaking has stopped.
inline constexpr float kMagnitudeFadeTime = 5;  // s
// Fear and hope do not spread for this long after the last hazard has ended.
// Otherwise characters would keep each other afraid for ever.
inline constexpr float kContagionPause = 90;  // s
// The lower bound of D, the length of the way from the edge of danger to the
// refuge, by which equations 8 and 9 divide.
inline constexpr float kMinOutdoorDistance = 0.1F;  // m

// Energy and speed.

// The energy used for each metre of running: our value for k1 in the paper's
// equation 11.
inline constexpr float kEnergyPerMetre = 0.006F;
// The time of rest in which a character regains all its energy.
inline constexpr float kEnergyRecoveryTime = 120;  // s
// The top speed as a multiple of a character's walking speed. Source: the
// paper's 3 m/s (equation 10), for a character of the default walking speed.
inline constexpr float kTopSpeedFactor = 3 / kSpeedRange.default_value;
// The lowest speed of escape as a multiple of the walking speed, so that a
// character without fear or energy still arrives.
inline constexpr float kMinSpeedFactor = 0.7F;
// A character that has reached safety stops where it is after making no
// progress for this long.
inline constexpr float kSettlingTimeout = 2;  // s

// Following a leader.

// The strength of the force towards the leader. Source: lambda in the paper's
// equation 6.
inline constexpr float kLeaderForce = 5000;  // N
// The cap of that force, so that it bends a path and never throws a body.
inline constexpr float kMaxLeaderForce = 130;  // N
// The leader force changes the velocity by force / kBodyMass * kRelaxationTime.
inline constexpr float kBodyMass = 65;          // kg
inline constexpr float kRelaxationTime = 0.5F;  // s

// Choosing a refuge.

// A route leads into a local danger if it comes nearer to the centre than this
// share of the danger's reach or of the starting distance, whichever is less.
inline constexpr float kDangerApproachShare = 0.7F;
// The length that is added to a route that leads into a danger.
inline constexpr float kDangerousRoutePenalty = 1e4F;  // m

// Searching, for characters that do not know the exits.

// After searching for this long a character knows the way, so that everybody
// gets out.
inline constexpr float kMaxSearchTime = 60;  // s
// The chance, each time that a searching character thinks, that it looks for
// the way out.
inline constexpr float kLookChance = 0.4F;
// A character sees the way out up to this distance.
inline constexpr float kSightRange = 15;  // m
// A character sees within this angle of its heading. Source: the paper's sector
// of 120 degrees.
inline constexpr float kSightCosine = 0.5F;  // cos(60 degrees)
// Within this distance a character sees the way out in any direction.
inline constexpr float kAllRoundSightRange = 1;  // m
// A turn of the path this near to the way out counts as the same opening.
inline constexpr float kDoorwaySize = 1.5F;  // m
// A searching character picks a new direction after making no progress for this
// long.
inline constexpr float kCorneredTime = 1;  // s
// A searching character that follows a leader changes its destination once the
// point ahead of the leader is this far from it.
inline constexpr float kLeaderRetargetDistance = 1;  // m
// The number of random directions that a searching character compares.
inline constexpr int kSearchDirections = 6;
// A direction scores its free length times (kSearchBaseWeight +
// kSearchForwardWeight * the cosine of its angle to the heading).
inline constexpr float kSearchBaseWeight = 1.5F;
inline constexpr float kSearchForwardWeight = 0.5F;
// A direction's free length is found by starting at kMaxSearchLength and
// multiplying by kSearchShrinkFactor until no wall is in the way. A direction
// with no more than kMinSearchLength is dropped.
inline constexpr float kMaxSearchLength = 10;  // m
inline constexpr float kSearchShrinkFactor = 0.7F;
inline constexpr float kMinSearchLength = 0.5F;  // m

}  // namespace milieu::escape_parameters

#endif  // MILIEU_SIM_MODULES_ESCAPE_PARAMETERS_H_
