#ifndef MILIEU_SIM_MODULES_WATCHING_PARAMETERS_H_
#define MILIEU_SIM_MODULES_WATCHING_PARAMETERS_H_

// The tunable numbers of how bystanders watch a drama. All of them are our own
// choice.

namespace milieu::watching_parameters {

// Noticing a drama.

// The tension in 0..1 from which a drama attracts and keeps onlookers.
inline constexpr float kMinTension = 0.45F;
// Metres from a drama's centre within which bystanders notice it.
inline constexpr float kNoticeRange = 8;
// The chance in each second that a bystander glances at a drama of tension 1.
inline constexpr float kGlanceChance = 0.25F;
// The range of a glance's duration, in seconds.
inline constexpr int kMinGlanceTime = 1;
inline constexpr float kMaxGlanceTime = 2.5F;
// The chance in each second that a curious, free bystander comes to watch.
inline constexpr float kJoinChance = 0.25F;
// The most onlookers of one drama.
inline constexpr int kMaxOnlookers = 16;

// The ring on which onlookers stand.

// Metres from the outermost cast member to the ring.
inline constexpr float kRingMargin = 1.8F;
// The largest radius of a cast that the ring widens for, in metres.
inline constexpr float kMaxCastRadius = 2;
// Every kRingCheckPeriod seconds, an onlooker whose spot is more than
// kRingTolerance metres off the ring picks a new spot.
inline constexpr int kRingCheckPeriod = 2;
inline constexpr float kRingTolerance = 0.9F;
// How many spots on the ring an onlooker tries, and the degrees between them.
inline constexpr int kSpotCandidates = 23;
inline constexpr int kSpotStepDegrees = 14;
// Metres from an onlooker's spot to any other character or onlooker's spot.
inline constexpr float kSpotClearance = 0.65F;
// Metres between an onlooker's body and a wall.
inline constexpr float kWallClearance = 0.1F;

// Walking to the ring.

// The share of its usual speed at which an onlooker walks.
inline constexpr float kSpeedShare = 0.7F;
// Walks shorter than this many metres are made without turning the body.
inline constexpr float kMaxSidestep = 1.3F;
// The cosine of the smallest change of facing that turns the body: 20 degrees.
inline constexpr float kMinTurnCosine = 0.94F;

// Leaving.

// Seconds of low tension after which an onlooker is bored.
inline constexpr int kBoredomTime = 15;
// The mean seconds that a bored onlooker stays.
inline constexpr int kMeanStayWhenBored = 5;
// The mean seconds that an onlooker stays once the drama has stopped.
inline constexpr int kMeanStayAfterDrama = 2;

}  // namespace milieu::watching_parameters

#endif  // MILIEU_SIM_MODULES_WATCHING_PARAMETERS_H_
