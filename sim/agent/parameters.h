#ifndef MILIEU_SIM_AGENT_PARAMETERS_H_
#define MILIEU_SIM_AGENT_PARAMETERS_H_

// Constants of the behaviour that all activities share. Every value is our own
// choice.

#include <cstdint>

namespace milieu {

// An attitude whose magnitude is below this counts as neither liking nor
// dislike.
inline constexpr float kAttitudeThreshold = 0.15F;

// The default time for which an emoticon shows, in s.
inline constexpr float kDefaultEmoticonTime = 1.8F;

namespace agent_parameters {

// Thinking.

// How often a character's activity updates its intent, in Hz. The period is
// rounded to whole ticks.
inline constexpr double kThinkRate = 5;

// Actions and speech.

// A character faces a target that is within this angle of its heading.
inline constexpr float kFacingCosine = 0.82F;  // cos(35 degrees)
// A line of speech takes kSpeechOverhead plus its length in bytes divided by
// kSpeechRate, and at least kMinSpeechTime.
inline constexpr float kSpeechOverhead = 0.2F;  // s
inline constexpr float kSpeechRate = 15;        // bytes/s
inline constexpr float kMinSpeechTime = 0.5F;   // s

// Showing attitudes.

// The distance, centre to centre, that a character keeps from one that it
// dislikes is kComfortDistanceBase - kComfortDistanceSlope * attitude.
inline constexpr float kComfortDistanceBase = 0.7F;    // m
inline constexpr float kComfortDistanceSlope = 1.35F;  // m
// Factor on the range and weight of the current gaze target. Without it, the
// head would flick between two equally important characters.
inline constexpr float kGazeHysteresis = 1.2F;
// The angle by which a character looks past one that it dislikes, in degrees.
inline constexpr float kGazeAversionAngle = 70;
// A character turns to the target of its attention only if the target is
// outside this angle of its last facing.
inline constexpr float kAttentionTurnCosine = 0.95F;  // cos(18 degrees)

// Choosing between exits.

// A character counts as queueing below this share of its desired speed.
inline constexpr float kQueueingSpeedShare = 0.4F;
// The mean time between a queueing character's reviews of its exit, in s. If
// many reviewed at once, the whole queue would swing to and fro.
inline constexpr float kExitReviewInterval = 12;
// The share of characters that would ever change exits. The rest stay in their
// queue.
inline constexpr float kExitSwitcherShare = 0.4F;
// A character changes exits only if the new one takes less than
// kExitSwitchTimeShare of the current one's time, minus kExitSwitchCost.
inline constexpr float kExitSwitchTimeShare = 0.6F;
inline constexpr float kExitSwitchCost = 2;  // s
// The lowest outflow assumed for an exit, in people/s: about that of any door.
inline constexpr float kMinExitOutflow = 1;
// The number of think periods between two counts of the queues at the exits.
inline constexpr uint32_t kThinkPeriodsPerSurvey = 5;
// The weight of the latest count in the moving average of an exit's outflow.
inline constexpr float kOutflowSmoothing = 0.2F;

// Choosing a spot to stand on inside a place.

// The number of random spots that a character compares.
inline constexpr int kSpotCandidates = 12;
// A spot scores its distance to the nearest body, up to this many metres.
inline constexpr float kSpotClearance = 1.2F;
// A spot also scores kSpotDepthWeight for each metre from where the character
// entered, up to kSpotDepth.
inline constexpr float kSpotDepthWeight = 0.1F;
inline constexpr float kSpotDepth = 6;  // m
// The walk to a spot is limited to a random multiple of kSpotDepth, from 1 to
// this.
inline constexpr float kMaxSpotDepthFactor = 3;

}  // namespace agent_parameters
}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_PARAMETERS_H_
