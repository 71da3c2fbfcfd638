#ifndef MILIEU_SIM_MODULES_IDLE_PARAMETERS_H_
#define MILIEU_SIM_MODULES_IDLE_PARAMETERS_H_

// Constants of the behaviour of idle characters. Every value is our own choice.

#include <array>

namespace milieu::idle_parameters {

// Gaze and facing.

// An idle character looks at and turns to or from others within this distance.
inline constexpr float kNoticeRange = 12;  // m
// It turns to a liked character that is outside this angle of its facing.
inline constexpr float kTurnCosine = 0.966F;  // cos(15 degrees)
// It turns away from a disliked character by kTurnAwayBase - kTurnAwaySlope *
// attitude, unless it is within kTurnAwayTolerance of that angle or beyond it.
inline constexpr float kTurnAwayBase = 40;       // degrees
inline constexpr float kTurnAwaySlope = 90;      // degrees
inline constexpr float kTurnAwayTolerance = 25;  // degrees

// Discomfort, which is the depth in metres by which a character stands inside
// the distances that it wants to keep from others.

// Only characters within this distance cause discomfort.
inline constexpr float kAvoidanceRange = 6;  // m
// The distance, centre to centre, kept from a participant's character that is
// not disliked. It shrinks by kAvatarDistanceSlope times a positive attitude.
inline constexpr float kAvatarDistance = 0.9F;        // m
inline constexpr float kAvatarDistanceSlope = 0.45F;  // m
// A standing character does not move for less discomfort than this.
inline constexpr float kDiscomfortTolerance = 0.15F;  // m
// The factor on that tolerance for a character that is already moving away.
inline constexpr float kWalkingToleranceFactor = 3;

// Choosing a spot to move to. Costs are in metres of walking.

// The candidate spots lie at each of these distances (m), in each of
// kSpotDirections evenly spaced directions.
inline constexpr std::array kSpotDistances = {0.35F, 0.7F, 1.05F, 1.5F,
                                              2.0F,  2.7F, 3.6F};
inline constexpr int kSpotDirections = 24;
// The gap that a spot leaves between the body and a wall.
inline constexpr float kWallGap = 0.05F;  // m
// The cost of each metre of discomfort at a spot.
inline constexpr float kDiscomfortCost = 12;
// The cost of each body that would be less than kCrowdedGap from the character
// at a spot.
inline constexpr float kCrowdedSpotCost = 3;
inline constexpr float kCrowdedGap = 0.15F;  // m
// The cost of each body that is in the way to a spot.
inline constexpr float kObstructionCost = 0.5F;
// The search for those bodies extends this far beyond both ends of the way.
inline constexpr float kCrowdingSearchMargin = 1;  // m

// Moving to the spot.

// A character sidesteps to a spot that is nearer than this, and walks
// otherwise.
inline constexpr float kMaxSidestep = 1.1F;  // m
// The highest speeds of that sidestep and of that walk.
inline constexpr float kSidestepSpeed = 0.6F;  // m/s
inline constexpr float kWalkSpeed = 1.2F;      // m/s
// A character gives up the move after making no progress for this long.
inline constexpr float kMoveTimeout = 2;  // s

}  // namespace milieu::idle_parameters

#endif  // MILIEU_SIM_MODULES_IDLE_PARAMETERS_H_
