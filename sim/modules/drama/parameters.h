#ifndef MILIEU_SIM_MODULES_DRAMA_PARAMETERS_H_
#define MILIEU_SIM_MODULES_DRAMA_PARAMETERS_H_

// The tunable numbers of the drama model (Brom and others 2012). All of them
// are our own choice. Fields that a script can set are in script.proto.

#include <array>
#include <cstdint>

namespace milieu::drama_parameters {

// Timing of minibeats and steps.

// Seconds before which only its timeout can end a minibeat. This keeps the
// story from flickering, and gives the cast time to start walking.
inline constexpr float kMinMinibeatDuration = 0.5F;
// Seconds by which a user may be late for a prompted step.
inline constexpr float kPromptLeeway = 2;
// Speed in m/s below which a character has stopped after a knock-back.
inline constexpr float kKnockBackEndSpeed = 0.2F;

// The planner's estimate of a minibeat's duration.

// Seconds that the cast takes to get into place.
inline constexpr float kExpectedWalkTime = 2.2F;
// Seconds that two characters take to meet for a paired action.
inline constexpr float kExpectedPairingTime = 1.3F;
// The share of its timeout that a minibeat with `until` conditions lasts.
inline constexpr float kExpectedTimeoutShare = 0.7F;
// The lowest estimate, in seconds.
inline constexpr float kMinExpectedDuration = 0.1F;

// The tension arc: the tension in 0..1 that the planner aims for at the story's
// start, climax and end.

inline constexpr float kOpeningTension = 0.15F;
inline constexpr float kClimaxTension = 0.9F;
inline constexpr float kClosingTension = 0.25F;

// Sampling of transitions.

// How many minibeats a beat may run beyond its maximum count while no
// transition to another beat is open.
inline constexpr int kMaxExtraMinibeats = 3;
// Multiplies a minibeat's weight for each user-controlled character that has to
// do a paired action in it, since the user may not comply.
inline constexpr float kUserPairedActionFactor = 0.2F;
// In the planner, multiplies a minibeat's weight for each time that it has been
// played.
inline constexpr float kMinibeatRepeatFactor = 0.04F;
// In the planner, multiplies a beat's weight for each earlier visit.
inline constexpr float kBeatRepeatFactor = 0.15F;
// The most times that either repeat factor is applied.
inline constexpr uint32_t kMaxCountedRepeats = 4U;
// In the planner, a minibeat's weight is multiplied by exp(-this * e^2), where
// e is the difference between its tension and the tension arc.
inline constexpr float kTensionErrorWeight = 3;
// Multiplies the weight of an ending beat before the script's minimum length.
inline constexpr float kEarlyEndingFactor = 1e-9F;
// The share of the script's maximum length by which the planner aims to end the
// story. It is below 1 because durations are estimates.
inline constexpr float kTargetLengthShare = 0.85F;
// Seconds of expected overrun that make a beat e times less likely.
inline constexpr int kOverrunScale = 2;
// The planner leaves a beat early if even the quickest ending would come after
// this share of the script's maximum length.
inline constexpr double kHurryLengthShare = 0.85;

// The planner's rollouts. Each unit of cost makes a rollout e times less likely
// to be picked.

// The most rollouts for one plan.
inline constexpr int kMaxRollouts = 48;
// No rollout starts after this much TransitionSampler::work(), and none
// continues after twice as much.
inline constexpr uint64_t kMaxPlannerWork = 24'000;
// The most minibeats in a rollout, for a script with a `length` and for one
// without.
inline constexpr int kHorizonWithLength = 80;
inline constexpr int kHorizonWithoutLength = 8;
// The cost of each repeated minibeat in a rollout.
inline constexpr float kRepeatCost = 1.5F;
// The cost of a rollout that does not end within the script's `length`.
inline constexpr float kWrongLengthCost = 10;
// A rollout's cost for each unit of mean squared error from the tension arc.
inline constexpr float kTensionArcCost = 40;
// The mean error from the tension arc is taken over at least this many
// minibeats, so that the last few do not weigh as much as a whole story.
inline constexpr float kMinArcMinibeats = 12.0F;

// The reason text of a minibeat event.

// A fact is reported as counting against the choice if it adds less than this
// to the logarithm of the weight.
inline constexpr float kUnfavourableLogWeight = -0.3F;
// A choice is reported as the only likely one above this probability.
inline constexpr float kOnlyLikelyChance = 0.995F;

// Walking to a spot.

// Metres from its spot within which a character has arrived.
inline constexpr float kArrivalDistance = 0.1F;
// Metres from its spot at which a character that is in place walks again.
inline constexpr float kRestartDistance = 0.3F;
// A walker keeps its destination while its spot is within kRetargetDistance
// metres of the destination, plus kRetargetShare of the distance left.
inline constexpr float kRetargetDistance = 0.15F;
inline constexpr float kRetargetShare = 0.2F;
// Walks shorter than this many metres are made without turning the body.
inline constexpr float kMaxSidestep = 1.0F;
// Seconds without progress after which a walker counts as in place.
inline constexpr float kMaxStallTime = 1.2F;
// Unless the script gives a speed, a walker uses a share of its usual speed:
// kBaseSpeedShare, plus kSpeedSharePerMetre for each metre to go, up to
// kMaxSpeedShare.
inline constexpr float kBaseSpeedShare = 0.45F;
inline constexpr float kSpeedSharePerMetre = 0.2F;
inline constexpr float kMaxSpeedShare = 0.9F;

// Facing and gaze.

// The cosine of the smallest change of facing that turns the body: 13 degrees.
inline constexpr float kMinTurnCosine = 0.975F;
// The lowest cosine between a character's heading and the direction to another
// at which it starts to look at the other, and at which it keeps looking.
inline constexpr float kStartLookCosine = -0.2F;
inline constexpr float kKeepLookCosine = -0.45F;

// Defaults of a steering's `distance` in metres: for `leave`, for `along`, and
// for the other kinds.

inline constexpr int kDefaultLeaveDistance = 6;
inline constexpr float kDefaultAlongDistance = 0.6F;
inline constexpr int kDefaultSteeringDistance = 1;

// Triangular steering (section 4 of the paper, which gives no strengths).

// The greatest strength of each small force to or from A and B. The attraction
// to the target is 1 for each metre.
inline constexpr float kSmallForceStrength = 0.06F;
// Where the region is empty, the small forces are followed for kSmallForceSteps
// steps of kSmallForceStepSize metres for each unit of force.
inline constexpr int kSmallForceSteps = 60;
inline constexpr float kSmallForceStepSize = 0.3F;
// Metres outside its region within which a character that is in place stays
// put. Without this, three characters that steer by each other would never come
// to rest.
inline constexpr float kTriangleTolerance = 0.15F;
// The default of `towards`: the character faces halfway between A and B.
inline constexpr double kDefaultTriangleFacing = 0.5;

// Following a leader, and walking beside one.

// The most metres along the leader's path by which a follower aims ahead.
inline constexpr float kLeaderLookAhead = 2.5F;
// Speed in m/s above which a leader counts as walking.
inline constexpr float kLeaderWalkingSpeed = 0.3F;
// The m/s that a follower adds to the leader's speed for each metre of lag.
inline constexpr float kCatchUpGain = 1.2F;
// A follower's lowest speed, in m/s.
inline constexpr float kMinFollowSpeed = 0.2F;
// A follower's top speed is the greater of kMaxFollowSpeed and the leader's
// desired speed plus kFollowSpeedMargin. Both are in m/s.
inline constexpr float kMaxFollowSpeed = 2.1F;
inline constexpr float kFollowSpeedMargin = 0.5F;
// Metres of lag within which a follower counts as in place.
inline constexpr float kMaxFollowLag = 0.6F;

// Walking away from a character. Each direction's score is in metres.

// How many evenly spaced directions a leaving character considers.
inline constexpr int kLeaveDirections = 24;
// The score for leaving straight away from the other character.
inline constexpr float kLeaveStraightBonus = 0.5F;
// A path that passes within kLeaveClearance metres of another cast member loses
// kLeaveBlockedPenalty times its length from its score.
inline constexpr float kLeaveClearance = 0.45F;
inline constexpr float kLeaveBlockedPenalty = 0.3F;

// Walking up to the partner of a paired action.

// The share of the action's reach within which the approach stops.
inline constexpr float kPairStopReachShare = 0.9F;
// The share of the action's reach that the approach aims to leave as a gap.
inline constexpr float kPairAimReachShare = 0.5F;
// The approach gets a new destination once its spot has moved by this share of
// the gap or of the reach, whichever is greater.
inline constexpr float kPairRetargetShare = 0.3F;
// Metres of gap below which the approach is made without turning the body.
inline constexpr int kPairSidestepGap = 1;
// Degrees round the partner at which to look for a free spot, in order.
inline constexpr std::array kPairApproachAngles{0,   35,  -35,  70,
                                                -70, 110, -110, 180};
// A spot is rejected if walls leave no more than this share of its wanted
// distance from the partner.
inline constexpr float kPairMinOffsetShare = 0.8F;
// Metres beyond a body's diameter that must be free of others round the spot.
inline constexpr float kPairClearance = 0.15F;

// Formations. Costs are in square metres of walking.

// The defaults of a formation's `spacing` and `apart`, in metres.
inline constexpr int kDefaultFormationSpacing = 1;
inline constexpr double kDefaultFormationApart = 1.4;
// Metres between characters that stand side by side on an arc.
inline constexpr float kShoulderSpacing = 0.75F;
// Metres that a formation leaves between a body and a wall.
inline constexpr float kFormationWallClearance = 0.1F;
// How many evenly spaced rotations of a formation are tried.
inline constexpr int kFormationRotations = 36;
// How many times a formation is shifted: once to its members, then off walls.
inline constexpr int kFormationShifts = 3;
// How many times more it costs to move a user-controlled member than another.
inline constexpr float kUserControlledWeight = 1000;
// Metres that a user may move before the formation is solved again.
inline constexpr float kReformDistance = 0.7F;
// A formation more than kMaxDriftFromHome metres from where the drama began is
// moved back by up to kMaxHomewardShift metres.
inline constexpr float kMaxDriftFromHome = 2;
inline constexpr float kMaxHomewardShift = 0.5F;
// The cost for each square metre by which walls displace a spot.
inline constexpr float kWallDisplacementCost = 40;
// The cost of each standing bystander within kOccupiedSpotRadius metres of a
// spot.
inline constexpr float kOccupiedSpotCost = 3;
inline constexpr float kOccupiedSpotRadius = 0.55F;
// The cost of a path that crosses another member's path, or passes within
// kPathClearance metres of that member's spot.
inline constexpr float kPathCrossingCost = 1;
inline constexpr float kPathClearance = 0.35F;
// The cost for each unit by which the cosine of a member's turn falls.
inline constexpr float kTurningCost = 0.15F;

// What bystanders perceive.

// The default of a script's `loudness`: decibels at 1 m, at a tension of 1.
inline constexpr double kDefaultLoudness = 74;
// Decibels by which a drama is quieter at a tension of 0 than at 1.
inline constexpr double kCalmLoudnessDrop = 16;
// Decibels of ordinary speech, which has a sound intensity of 1.
inline constexpr double kSpeechLoudness = 60;
// The default of a script's `onlookers`: the share of bystanders who are
// curious.
inline constexpr float kDefaultOnlookerShare = 0.3F;
// Passers-by walk round a cast whose radius is below this many metres, and
// through a wider one.
inline constexpr float kMaxKeepOutRadius = 2;
// Metres added to the cast's radius for the circle that passers-by walk round.
inline constexpr float kKeepOutMargin = 0.2F;

}  // namespace milieu::drama_parameters

#endif  // MILIEU_SIM_MODULES_DRAMA_PARAMETERS_H_
