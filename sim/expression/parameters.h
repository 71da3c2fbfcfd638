#ifndef MILIEU_SIM_EXPRESSION_PARAMETERS_H_
#define MILIEU_SIM_EXPRESSION_PARAMETERS_H_

// Constants that decide how emotions show, and when a behaviour is sent to
// renderers. A value is our own choice unless its comment names a source.

#include "sim/agent/minds.h"

namespace milieu {

// The lowest desired speed, in m/s, that counts as running.
inline constexpr float kRunningSpeed = 2.2F;

namespace expression_parameters {

// Face and mood.

// The action units of each facial expression. Source: the usual units for the
// basic emotions in the Facial Action Coding System.
inline constexpr int kFearUnits[] = {1, 2, 4, 5, 20, 26};
inline constexpr int kJoyUnits[] = {6, 12};
inline constexpr int kAngerUnits[] = {4, 5, 7, 23};
inline constexpr int kSadnessUnits[] = {1, 4, 15};
// Each expression's factors, at full strength, on walking speed, conversation
// distance and the chance of taking a turn.
inline constexpr Mood kFearMood{1.5F, 1.5F, 0.3F};
inline constexpr Mood kJoyMood{1.1F, 0.88F, 1.4F};
inline constexpr Mood kAngerMood{1.25F, 1.3F, 1.8F};
inline constexpr Mood kSadnessMood{0.65F, 1.2F, 0.4F};
// The smallest change of an expression's strength (0..1) that updates the face
// and the mood.
inline constexpr float kMinExpressionChange = 0.2F;

// Locomotion behaviours.

// A resting body may differ this much from its reported pose.
inline constexpr float kPositionTolerance = 0.08F;  // m
inline constexpr float kHeadingTolerance = 0.998F;  // cos(3.6 degrees)
// The resting place of a moving body is an estimate. kPositionTolerance
// therefore grows by the distance that the body covers in this time.
inline constexpr float kToleranceTime = 0.15F;  // s

// A walker counts as blocked when it is slower than kBlockedSpeed and has made
// no progress for kBlockedTime, or at once below kHaltedSpeed.
inline constexpr float kBlockedSpeed = 0.1F;  // m/s
inline constexpr float kBlockedTime = 0.5F;   // s
inline constexpr float kHaltedSpeed = 0.06F;  // m/s
// A blocked walker counts as walking again above this speed. It is higher than
// kBlockedSpeed, so that the two states do not alternate.
inline constexpr float kResumingSpeed = 0.3F;  // m/s

// A participant's character is assumed to keep its velocity for this long.
inline constexpr float kAvatarLookAhead = 0.4F;  // s
// A participant's character is reported as walking, and not as stepping, when
// it goes forwards faster than this.
inline constexpr float kAvatarWalkingSpeed = 0.5F;  // m/s

// The shortest duration of the step that reports a displacement.
inline constexpr float kMinStepTime = 0.3F;  // s
// A displacement longer than this is reported as a jump, and not as a step.
inline constexpr float kMaxStepLength = 4;  // m

}  // namespace expression_parameters
}  // namespace milieu

#endif  // MILIEU_SIM_EXPRESSION_PARAMETERS_H_
