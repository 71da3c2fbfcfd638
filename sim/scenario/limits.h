#ifndef MILIEU_SIM_SCENARIO_LIMITS_H_
#define MILIEU_SIM_SCENARIO_LIMITS_H_

namespace milieu {

// The inclusive bounds of a numeric field, and the field's value when it is
// left out.
struct Range {
  double min;
  double max;
  double default_value;
};

// A character's walking speed, in m/s.
inline constexpr Range kSpeedRange{0.05, 8, 1.38};
// The radius of a character's body, in metres.
inline constexpr Range kRadiusRange{0.1, 0.5, 0.16};
// Ticks per simulated second.
inline constexpr Range kTickRateRange{5, 120, 20};
// A scenario's duration, a delay or a time in the scenario, in seconds.
inline constexpr Range kDurationRange{0, 1e7, 0};
// The heading of a body or head, in degrees.
inline constexpr Range kHeadingRange{-360, 360, 0};
// A character's urgency, from 0 (queues) to 1 (presses forward).
inline constexpr Range kUrgencyRange{0, 1, 0};
// The radius of a waypoint, in metres.
inline constexpr Range kWaypointRadiusRange{0.1, 50, 0.75};
// The most people per second that a door lets through.
inline constexpr Range kDoorFlowRange{0.01, 100, 0};
// The people per second that a source adds.
inline constexpr Range kSourceRateRange{1e-4, 1000, 0};
// The loudness of a character's voice, in dB at 1 m.
inline constexpr Range kLoudnessRange{20, 100, 60};
// The faintest speech that a character can follow, in dB.
inline constexpr Range kHearingRange{0, 100, 45};
// The noise level above which a character moves away, in dB.
inline constexpr Range kNoiseToleranceRange{20, 140, 64};
// The level of a noise source or a drama, in dB.
inline constexpr Range kNoiseRange{0, 140, 70};
// The nearest or farthest distance of a proxemic zone, in metres.
inline constexpr Range kZoneRange{0.2, 6, 0};
// The distance at which a mingling character perceives a group, in metres: Dmax
// in Karimaghalou et al. 2014.
inline constexpr Range kSightRange{1, 100, 20};
// The scale of psychological distance: s in Karimaghalou et al. 2014. The
// larger it is, the less a group's distance counts.
inline constexpr Range kDistanceScaleRange{0.01, 1e4, 10};
// The seconds that a mingling character spends alone before it seeks a group.
inline constexpr Range kPauseRange{0, 1e4, 12};
// The seconds after joining a group at which no interest is left: TB in
// Karimaghalou et al. 2014.
inline constexpr Range kDecayTimeRange{0.1, 1e5, 150};
// The seconds after leaving a group at which all interest is back: TR in
// Karimaghalou et al. 2014.
inline constexpr Range kRecoveryTimeRange{0.1, 1e5, 180};
// The shape of the decay or recovery of interest in a group: mB and mR in
// Karimaghalou et al. 2014.
inline constexpr Range kMonotonyRange{1e-3, 1e6, 0};
// The duration of a spoken line, in seconds.
inline constexpr Range kLineDurationRange{0.1, 600, 0};
// Any value that is a fraction from 0 to 1.
inline constexpr Range kShareRange{0, 1, 0};
// The factor on an emotion's rate of contagion, per second.
inline constexpr Range kContagionRateRange{1e-3, 100, 1};
// The distance within which an emotion spreads, in metres.
inline constexpr Range kContagionReachRange{0.5, 6, 2.5};
// The rate at which an emotion decays, per second.
inline constexpr Range kEmotionDecayRange{0, 10, 0};
// The magnitude of an earthquake.
inline constexpr Range kMagnitudeRange{1, 9, 0};
// The seconds for which an earthquake shakes the ground.
inline constexpr Range kShakingRange{0, 1e5, 15};
// The radius of a danger, or of the circle that a command affects, in metres.
inline constexpr Range kDangerReachRange{0.5, 5000, 0};
// One character's attitude to another, from -1 (loathes) to 1 (adores).
inline constexpr Range kAttitudeRange{-1, 1, 0};
// An amount that is added to an attitude.
inline constexpr Range kAttitudeShiftRange{-2, 2, 0};
// The duration of an action or a minibeat's step, in seconds.
inline constexpr Range kActionDurationRange{0.1, 600, 1.5};
// The timeout of a minibeat, in seconds.
inline constexpr Range kTimeoutRange{0.1, 600, 10};
// The relative weight of a transition in a drama script.
inline constexpr Range kWeightRange{1e-6, 1e6, 1};
// The fraction of a story at which the planner puts the highest tension.
inline constexpr Range kClimaxRange{0.05, 0.95, 0.7};
// The simulated seconds without input from a participant after which the
// participant's character acts by itself again.
inline constexpr Range kGraceRange{0.1, 1e5, 10};

// A draw from a normal distribution is repeated if it lies more than this many
// standard deviations from the mean.
inline constexpr int kMaxStandardDeviations = 3;

// The seed of a scenario that sets none.
inline constexpr int kDefaultSeed = 1;
// The longest id or actor name.
inline constexpr int kMaxIdBytes = 128;
// The longest name of a scenario.
inline constexpr int kMaxNameBytes = 128;
// The longest description of a scenario or script.
inline constexpr int kMaxDescriptionBytes = 4096;
// The most characters in a world at one time.
inline constexpr int kMaxCharacters = 2'000'000;
// The most places in a scenario.
inline constexpr int kMaxPlaces = 10'000;
// The most waypoints in one goal.
inline constexpr int kMaxWaypoints = 1000;
// The most doors, measuring lines, sources or noises, each counted separately.
inline constexpr int kMaxFixtures = 1000;
// The longest text of a spoken line.
inline constexpr int kMaxLineBytes = 4096;
// The most emotions that a scenario may declare.
inline constexpr int kMaxEmotions = 16;
// The most hazards in force at one time.
inline constexpr int kMaxHazards = 100;
// The most cues in a scenario's timeline.
inline constexpr int kMaxCues = 100'000;
// The most members of one conversation.
inline constexpr int kMaxConversationSize = 12;
// The most dramas in a scenario.
inline constexpr int kMaxDramas = 1000;
// The most roles in a drama script.
inline constexpr int kMaxRoles = 32;
// The most beats in a drama script.
inline constexpr int kMaxBeats = 200;
// The most minibeats in a drama script.
inline constexpr int kMaxMinibeats = 1000;
// The most steps in a minibeat or transition, and the most steering entries in
// a minibeat.
inline constexpr int kMaxSteps = 64;
// The most role slots in a beat or minibeat.
inline constexpr int kMaxRoleSlots = 6;
// The most ways to assign roles to the slots of one beat or minibeat.
inline constexpr int kMaxBindings = 1000;
// The most emoticons that one script may declare, and the most actions that a
// scenario's scripts may declare together.
inline constexpr int kMaxScriptVocabularySize = 1000;
// The most actions, and the most emoticons, in a scenario's vocabulary,
// including the built-in ones.
inline constexpr int kMaxVocabularySize = 2000;
// The most vertices of the floor, or of any one area.
inline constexpr int kMaxVertices = 100'000;
// The most wall corners that jut into the floor. The time to build the
// visibility graph grows with the square of their number.
inline constexpr int kMaxCorners = 20'000;
// The most vertices in the areas of all places, crowds and sources together,
// after they are clipped to the floor.
inline constexpr int kMaxLayoutVertices = 5'000'000;
// The largest size of the floor along x or y, in metres. Float coordinates
// relative to the floor's centre then still resolve 0.25 mm.
inline constexpr double kMaxFloorExtent = 5000;

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_LIMITS_H_
