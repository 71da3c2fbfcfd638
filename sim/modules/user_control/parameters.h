#ifndef MILIEU_SIM_MODULES_USER_CONTROL_PARAMETERS_H_
#define MILIEU_SIM_MODULES_USER_CONTROL_PARAMETERS_H_

// The tunable numbers of user-controlled characters, and of how others react to
// them. Each is our own choice unless its comment names a source.

namespace milieu::user_control_parameters {

// Following a user's poses.

// The most metres that a character slides towards a pose at which it does not
// fit.
inline constexpr float kMaxSlideDistance = 20;
// Seconds without a new pose after which the character counts as at rest.
inline constexpr float kPoseTimeout = 0.3F;
// The time constant of the velocity that is estimated from poses, in seconds.
inline constexpr float kVelocitySmoothingTime = 0.1F;
// Speed in m/s up to which the character counts as standing, since a tracked
// head sways.
inline constexpr float kMaxStandingSpeed = 0.25F;
// Seconds for which others expect the character to keep its velocity.
inline constexpr float kPredictionTime = 0.5F;
// The radius in metres of the circle round the character that walkers avoid.
inline constexpr float kKeepOutRadius = 0.35F;

// Whom the user looks at. The lowest cost wins, and a character's cost is its
// distance times (1 - the cosine of its angle from the gaze + kGazeCostOffset).

// Metres within which a character can be the gaze target.
inline constexpr float kGazeRange = 10;
// The cosine of the widest angle from the gaze to its target: 20 degrees.
inline constexpr float kGazeConeCosine = 0.94F;
// Makes the nearer of two characters win when both are on the line of gaze.
inline constexpr float kGazeCostOffset = 0.01F;
// Multiplies the cost of the current gaze target, so that it does not flicker.
inline constexpr float kCurrentGazeTargetFactor = 0.7F;

// Glances at a user-controlled character.

// Metres within which others glance: the social zone (Hall 1966).
inline constexpr float kGlanceRange = 3.6F;
// The lowest cosine between a character's heading and the direction of a
// glance.
inline constexpr float kMinGlanceCosine = -0.2F;
// Seconds between two glances: usually, and while the user looks at the one who
// glances.
inline constexpr float kGlanceInterval = 5;
inline constexpr int kEyeContactInterval = 1;
// The range of a glance's duration, in seconds.
inline constexpr float kMinGlanceTime = 1.2F;
inline constexpr float kMaxGlanceTime = 2.2F;
// The longest glance in seconds while the user looks at the one who glances.
inline constexpr int kMaxEyeContactTime = 4;

// Actions.

// Seconds that a paired action waits for its target to come within reach.
inline constexpr float kPairedActionTimeout = 3;
// Seconds for which the two characters of a waiting paired action keep facing
// each other. It is renewed in every tick.
inline constexpr int kPairingAttentionTime = 1;
// An action has its full effect on attitudes and anger this many seconds after
// the character's last one, and proportionally less before.
inline constexpr float kActionRecoveryTime = 2;
// The rise in the target's attitude to the doer, for an action of tone 1.
inline constexpr float kAttitudePerTone = 0.12F;
// The fall in the target's anger, for an action of tone 1.
inline constexpr float kAngerReliefPerTone = 0.06F;
// Seconds after an action's end for which its target still faces the doer.
inline constexpr float kTargetAttentionTime = 1.5F;
// Metres within which others witness an action.
inline constexpr float kWitnessRange = 5;
// Seconds for which a witness looks at the doer.
inline constexpr int kWitnessAttentionTime = 2;
// The tone at or below which an action lowers its witnesses' attitudes.
inline constexpr float kOffensiveTone = -0.5F;
// A witness's change of attitude, as a share of the target's.
inline constexpr float kWitnessShare = 0.3F;

// Intrusions into personal space.

// The size of personal space in metres between bodies: the intimate zone (Hall
// 1966).
inline constexpr float kPersonalSpace = 0.45F;
// Metres beyond personal space at which an intrusion ends.
inline constexpr float kPersonalSpaceHysteresis = 0.1F;
// A character intrudes only if it approaches at more than this many m/s.
inline constexpr float kMinIntrusionSpeed = 0.05F;
// Seconds for which a character looks at an intruder.
inline constexpr int kIntrusionAttentionTime = 2;
// The fall in attitude to an intruder, and the rise in anger.
inline constexpr float kIntrusionOffence = 0.04F;
// The attitude to an intruder from which an intrusion gives no offence.
inline constexpr double kWelcomeAttitude = 0.5;

}  // namespace milieu::user_control_parameters

#endif  // MILIEU_SIM_MODULES_USER_CONTROL_PARAMETERS_H_
