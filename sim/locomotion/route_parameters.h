#ifndef MILIEU_SIM_LOCOMOTION_ROUTE_PARAMETERS_H_
#define MILIEU_SIM_LOCOMOTION_ROUTE_PARAMETERS_H_

// Parameters for how the Navigator leads bodies along their routes. All are our
// own choice. A body's "stall time" is Route::stalled, the time since it last
// made progress.

namespace milieu::route_parameters {

// Progress.

// A body makes progress when its remaining distance falls this far below the
// least so far.
inline constexpr float kMinProgress = 0.1F;  // m
// A body is stuck after this stall time.
inline constexpr float kStuckTime = 15;  // s
// A stalled body checks this often whether it needs a new route.
inline constexpr float kRetryTime = 1;  // s
// After this stall time a body becomes fully frustrated. If it is stationary,
// it also gets a new precedence at this interval.
inline constexpr float kDeadlockTime = 5;  // s
// A stalled body counts as stationary below this speed.
inline constexpr float kStationarySpeed = 0.1F;  // m/s
// A new precedence is the fractional part of the old one times this, plus
// kPrecedenceIncrement.
inline constexpr float kPrecedenceMultiplier = 7.31F;
// The constant term in a new precedence.
inline constexpr float kPrecedenceIncrement = 0.618F;
// A body whose new precedence is below this also loses the priority that it
// gained by its time in a narrow passage.
inline constexpr float kConfinementResetPrecedence = 0.3F;

// Following waypoints.

// The time until the next review that is assumed for a newly planned route.
inline constexpr float kMaxReviewInterval = 0.3F;  // s
// A body is checked on every tick if it could come this near its waypoint
// before the next review.
inline constexpr float kNearWaypointMargin = 0.3F;  // m
// Within this distance of a waypoint, plus one tick's travel, a body tries on
// every tick to skip the waypoint.
inline constexpr float kCornerCuttingDistance = 0.3F;  // m
// The distance that a walk is taken to go on past a place's edge or a point
// that is only passed, so that the body does not slow down there.
inline constexpr float kFollowThrough = 30;  // m
// How far along its line a body checks for walls at a review.
inline constexpr float kWallLookAhead = 1.5F;  // m
// The check for walls uses the body's radius divided by this, because a body
// can slide past a corner that it only brushes.
inline constexpr float kWallClearanceDivisor = 4;
// A body looks for a nearer way into a place only if its current way is longer
// than the lower bound by this factor.
inline constexpr float kNewEntryRatio = 1.005F;

// Arriving.

// A body has reached a point once it is this near.
inline constexpr float kArrivalRadius = 0.02F;  // m
// A blocked body with less than this left to walk checks whether others have
// taken its destination.
inline constexpr float kMaxGatheringRadius = 25;  // m
// A body near its destination counts as blocked after this stall time.
inline constexpr float kBlockedTime = 0.5F;  // s
// A body near its destination also counts as blocked below its desired speed
// divided by this.
inline constexpr float kBlockedSpeedDivisor = 3;
// A blocked body stops once its gap to a body that has taken its destination is
// below this.
inline constexpr float kCrowdedOutGap = 0.4F;  // m
// The largest body radius that the search for such a body allows for.
inline constexpr float kMaxBodyRadius = 0.5F;  // m
// A standing body occupies a destination if a body there would have less than
// this gap to it.
inline constexpr float kOccupiedMargin = 0.05F;  // m

// Detours.

// After this stall time a body walks through keep-out circles.
inline constexpr float kKeepOutPatience = 3;  // s
// After this stall time a body ignores pulls.
inline constexpr float kPullPatience = 1;  // s
// A pull puts the body's target this far ahead. A body that is nearer than this
// to its target ignores pulls.
inline constexpr float kPullTargetDistance = 2;  // m
// How far the pulled direction must be free of walls. This is further than a
// body gets by its next review.
inline constexpr float kPullWallLookAhead = 1.3F;  // m
// A pull is limited to the desired speed divided by this.
inline constexpr float kMaxPullDivisor = 2;

// Lanes, by which a crowd fans out around a corner. The fan's width is the
// distance from the corner to the outermost lane.

// The bodies within this distance of a walker count as its crowd.
inline constexpr float kCrowdRange = 5;  // m
// The fan's width for each body in the crowd.
inline constexpr float kFanWidthPerBody = 0.08F;  // m
// The fan is no wider than this times the walker's distance to the corner.
inline constexpr float kFanWidthPerDistance = 0.6F;
// No narrower fan is made, because the locomotion models spread a crowd that
// far by themselves.
inline constexpr float kMinFanWidth = 2.5F;  // m
// The greatest width of a fan.
inline constexpr float kMaxFanWidth = 12;  // m
// A fan that does not fit between the walls is repeatedly narrowed by this
// factor.
inline constexpr float kFanShrinkFactor = 0.9F;
// The width used is at most this times its excess over kMinFanWidth, so that it
// grows from 0.
inline constexpr float kFanRampSlope = 2;
// A lane's offset from the corner for each metre that the walker is from the
// corner, measured along the next leg.
inline constexpr float kLaneOffsetPerMetre = 0.85F;
// The share of the fan's width that every walker may use.
inline constexpr float kOuterLaneShare = 0.7F;
// The further share of the fan's width that a walker may use at a precedence of
// 1.
inline constexpr float kOuterLanePrecedenceShare = 0.3F;
// A lane's waypoint moves back along the next leg by this times the lane's
// offset.
inline constexpr float kLaneSetback = 0.8F;
// A body does not cut the corner until it is within this distance of its lane.
inline constexpr float kInLaneDistance = 0.5F;  // m
// After this stall time a body cuts the corner even if it is not in its lane.
inline constexpr float kLanePatience = 1;  // s

}  // namespace milieu::route_parameters

#endif  // MILIEU_SIM_LOCOMOTION_ROUTE_PARAMETERS_H_
