#ifndef MILIEU_SIM_MODULES_CONVERSATION_PARAMETERS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_PARAMETERS_H_

// The constants of the conversation model, which follows Jan and Traum 2007
// (docs/conversation.md). A value is our own choice unless its comment gives a
// source. The defaults for loudness, hearing and noise are with their ranges in
// sim/scenario/limits.h.

#include <cstddef>
#include <cstdint>

#include "sim/modules/conversation/formation/proxemics.h"

namespace milieu::conversation_parameters {

// Default traits.

// Talkativeness (0..1) that a scenario leaves unset is drawn uniformly within
// the spread of this mean, unless the character has a personality.
inline constexpr float kDefaultTalkativeness = 0.5F;
inline constexpr float kTalkativenessSpread = 0.3F;
// Unset verbosity (0..1) is drawn uniformly within the spread of this mean.
inline constexpr float kDefaultVerbosity = 0.5F;
inline constexpr float kVerbositySpread = 0.2F;
// Unset interruptiveness (0..1) is drawn uniformly within the spread of this
// mean.
inline constexpr float kDefaultInterruptiveness = 0.25F;
inline constexpr float kInterruptivenessSpread = 0.25F;
// Unset responsiveness (0..1) is drawn uniformly within the spread of this
// mean.
inline constexpr float kDefaultResponsiveness = 0.55F;
inline constexpr float kResponsivenessSpread = 0.25F;
// An unset animation trait (0..1) is drawn uniformly within the spread of this
// mean.
inline constexpr float kDefaultAnimation = 0.5F;
inline constexpr float kAnimationSpread = 0.3F;

// Proxemic zones. Distances are between the centres of bodies.

// The default zone, in metres: the 10th, 50th and 90th percentile of the
// distance within pairs at the SALSA party (Alameda-Pineda and others 2015).
inline constexpr Zone kPartyZone{0.59F, 0.84F, 1.14F};
// The outer limits of the intimate, personal and social zones, in metres (Hall
// 1966).
inline constexpr float kHallIntimateLimit = 0.46F;
inline constexpr float kHallPersonalLimit = 1.22F;
inline constexpr float kHallSocialLimit = 3.66F;
// Stated preferred distances in Argentina, in metres (Sorokowska and others
// 2017).
inline constexpr float kArgentinaStrangerDistance = 0.765F;
inline constexpr float kArgentinaAcquaintanceDistance = 0.591F;
inline constexpr float kArgentinaCloseDistance = 0.403F;
// Stated preferred distances in the United States, in metres (Sorokowska and
// others 2017).
inline constexpr float kUnitedStatesStrangerDistance = 0.954F;
inline constexpr float kUnitedStatesAcquaintanceDistance = 0.687F;
inline constexpr float kUnitedStatesCloseDistance = 0.477F;
// A zone that gives no preferred distance prefers its nearest distance plus its
// width divided by this.
inline constexpr int kPreferredDistanceDivisor = 4;
// The attitude at which the zone for acquaintances applies. The zone for close
// friends applies from twice this attitude.
inline constexpr float kAcquaintanceAttitude = 0.4F;
// Metres inside ComfortDistance() to which a disliked partner may come.
inline constexpr float kDislikeTolerance = 0.1F;
// With dislike on either side, a zone's farthest distance is at least this
// multiple of its preferred distance.
inline constexpr float kDislikeFarthestFactor = 1.35F;

// A group's talking distance.

// The largest fraction by which a group's talking distance differs, at random,
// from the mean of its members' preferred distances.
inline constexpr float kTalkingDistanceSpread = 0.06F;
// Where all members' zones overlap, the talking distance stays this fraction of
// the overlap's width inside the overlap.
inline constexpr float kZoneOverlapMargin = 0.2F;
// The largest margin, in metres, that the talking distance keeps from the near
// end of the overlap of the members' zones.
inline constexpr float kMaxNearZoneMargin = 0.1F;
// A change of talking distance above this many metres makes members replan
// their positions.
inline constexpr float kTalkingDistanceChangeThreshold = 0.05F;

// The shape of the circle.

// The preferred radius for n members at talking distance d is d / 2 times n / 2
// to this power. Real circles give each member about the same area.
inline constexpr double kCircleGrowthExponent = 0.42;
// The target radius of a circle is a blend of its current and its preferred
// radius, with these weights.
inline constexpr float kCurrentRadiusWeight = 0.1F;
inline constexpr float kPreferredRadiusWeight = 0.9F;
// The random part of a pair's affinity is within plus or minus this length, in
// metres, divided by the talking distance.
inline constexpr float kRandomAffinityLength = 0.45F;
// The largest size of the random part of a pair's affinity.
inline constexpr float kMaxRandomAffinity = 0.5F;
// The affinity of a pair with dislike is this multiple of the worse attitude.
inline constexpr int kDislikeAffinityFactor = 2;
// The relative gap between neighbours in a circle is 1 minus this multiple of
// their affinity.
inline constexpr float kGapPerAffinity = 0.7F;
// The bounds of the relative gap between neighbours, where 1 is neutral.
inline constexpr float kMinRelativeGap = 0.55F;
inline constexpr float kMaxRelativeGap = 2.4F;
// The largest factor by which dislike widens a circle.
inline constexpr float kMaxCircleWidening = 2;
// In a circle with dislike, members accept a speaker who is up to this many
// circle radii away.
inline constexpr float kWidenedCircleSpeakerRange = 2.5F;
// Degrees by which each member of a pair turns away from facing the other, on
// average. Pairs at the SALSA party stand at such an open angle.
inline constexpr int kPairOpeningAngle = 33;
// The range of the random factor on each member's opening angle.
inline constexpr float kMinOpeningAngleFactor = 0.7F;
inline constexpr float kMaxOpeningAngleFactor = 1.3F;
// With p partners, the opening angle is scaled by numerator / (p + offset),
// which is 1 for a pair.
inline constexpr float kOpeningFalloffNumerator = 2.2F;
inline constexpr float kOpeningFalloffOffset = 1.2F;
// A group is a keep-out for walkers only while its o-space radius is below this
// multiple of its talking distance.
inline constexpr int kMaxKeepOutRadiusFactor = 2;
// Metres by which a group's keep-out extends beyond its o-space.
inline constexpr float kKeepOutMargin = 0.2F;

// The proximity force (Jan and Traum 2007, section 3; the values are ours).

// A believed member counts as a partner at the circle within this many metres
// plus this multiple of the talking distance.
inline constexpr int kPartnerRangeBase = 3;
inline constexpr int kPartnerRangeFactor = 2;
// The least gap, in metres, that a character keeps between its body and a
// partner's.
inline constexpr float kMinBodyGap = 0.08F;
// Members of an older group are kept at this multiple of the preferred distance
// for strangers.
inline constexpr float kOlderGroupDistanceFactor = 1.45F;
// Metres by which the search for strangers extends beyond the largest distance
// that is kept from one.
inline constexpr float kStrangerSearchMargin = 0.4F;
// How many characters other than partners can repel a member at once.
inline constexpr size_t kMaxStrangers = 16;
// Metres that members keep from the edge of a drama.
inline constexpr float kDramaClearance = 1.2F;
// The largest radius, in metres, that a drama counts as having when members
// keep clear of it.
inline constexpr float kMaxDramaRadius = 1.5F;
// Metres beyond the distance kept from a drama within which a member takes the
// drama into account.
inline constexpr int kDramaSearchMargin = 1;
// Metres that a member keeps between its body and a wall.
inline constexpr float kWallClearance = 0.2F;

// Sound and the noise force. An intensity of 1 is ordinary speech at 1 m.

// Sound grows no louder within this many metres of its source.
inline constexpr float kMinSoundDistance = 0.3F;
// A character hears other groups whose centres are within this many metres.
inline constexpr float kVoiceRange = 4.5F;
// How many sources of noise a character hears at once. It keeps the loudest.
inline constexpr size_t kMaxSounds = 16;
// Sounds below this intensity are not heard.
inline constexpr float kMinAudibleIntensity = 0.003F;
// The fraction of a sound's intensity that passes a wall (-10 dB).
inline constexpr float kWallTransmission = 0.1F;
// Sounds up to this intensity (43 dB) skip the costly test for walls, since
// they are too faint to move anybody.
inline constexpr float kWallTestIntensity = 0.02F;
// Noise masks speech when its intensity exceeds this multiple of the speech's.
inline constexpr float kMaskingRatio = 1.5F;
// Masking is judged at no more than this many preferred circle radii from the
// speaker.
inline constexpr float kMaskingDistanceFactor = 1.7F;

// From forces to a destination (Jan and Traum 2007, section 3; the values are
// ours).

// The most iterations of P(i+1) = P(i) + alpha F(P(i)).
inline constexpr int kMaxForceIterations = 10;
// The gain alpha in P(i+1) = P(i) + alpha F(P(i)).
inline constexpr float kAlpha = 0.8F;
// The longest step of one iteration, in metres. The limit halves whenever the
// steps reverse.
inline constexpr float kMaxIterationStep = 0.2F;
// The iteration does not start if the circle force's first step is shorter than
// this many metres. It stops at a later step below a quarter of this.
inline constexpr float kCircleStepTolerance = 0.04F;
// Metres from walls that the straight line to a partner must keep for the
// partner to count as in sight.
inline constexpr float kPartnerLineClearance = 0.05F;

// Moving within a conversation.

// The range of the seconds between a member's plans of where to stand.
inline constexpr float kMinReplanInterval = 0.9F;
inline constexpr float kMaxReplanInterval = 1.9F;
// The range of the seconds within which a member replans after its group has
// changed.
inline constexpr float kMinReplanDelay = 0.2F;
inline constexpr float kMaxReplanDelay = 1.2F;
// A member does not move to a destination nearer than this many metres.
inline constexpr float kMinMoveDistance = 0.05F;
// A member turns on the spot only if the cosine of the turn is below this (10
// degrees).
inline constexpr float kTurnThresholdCosine = 0.985F;
// Moves shorter than this many metres are sidesteps.
inline constexpr float kMaxSidestepDistance = 0.9F;
// The top speed of a sidestep, in m/s.
inline constexpr float kSidestepSpeed = 0.5F;
// The top speed, in m/s, of a move within the circle that is too long for a
// sidestep.
inline constexpr float kRepositionSpeed = 0.9F;
// After this many seconds in an unchanged group, a member takes only small
// steps, unless ForceField::MustMove() holds.
inline constexpr float kSmallStepsAfter = 8;
// The length of a long-standing member's small step, in metres.
inline constexpr float kSmallStepLength = 0.16F;
// Seconds between a long-standing member's small steps.
inline constexpr float kSmallStepInterval = 5;
// With several partners, a member must move only if a partner is nearer than
// this fraction of the distance to keep.
inline constexpr float kCrowdingTolerance = 0.9F;
// After this many seconds in an unchanged group, a member who reverses its last
// step pauses for kReversalPause.
inline constexpr float kSettlingTime = 5;
// Seconds for which a settled member stops replanning after it has reversed its
// last step.
inline constexpr float kReversalPause = 12;
// A member walks to the group's first member if that member is at least this
// many metres further away than the circle is wide.
inline constexpr float kGatheringMargin = 1.5F;
// A walker keeps its destination until the target has shifted by this many
// metres plus this fraction of the distance to the target.
inline constexpr float kRetargetToleranceBase = 0.3F;
inline constexpr float kRetargetToleranceFraction = 0.25F;

// The timing of turns.

// The mean gap between two speakers' turns, in seconds (Levinson and Torreira
// 2015).
inline constexpr float kMeanTurnGap = 0.2F;
// The standard deviation of the gap between turns, in seconds. About a sixth of
// turns then overlap.
inline constexpr float kTurnGapDeviation = 0.19F;
// The longest overlap of two turns, in seconds, other than in an interruption.
inline constexpr float kMaxTurnOverlap = 0.3F;
// The range of the pause, in seconds, after a turn that no other speaker is to
// follow.
inline constexpr float kMinSameSpeakerGap = 0.3F;
inline constexpr float kMaxSameSpeakerGap = 0.8F;
// The shortest gap, in seconds, after a line that a command gave.
inline constexpr float kMinGapAfterLine = 0.05F;
// The chance that a long silence (a lapse) follows a turn.
inline constexpr float kLapseChance = 0.03F;
// The range of a lapse's duration, in seconds.
inline constexpr int kMinLapseDuration = 1;
inline constexpr int kMaxLapseDuration = 3;
// The median duration of a casual turn at a verbosity of 0.5, in seconds.
// It is set from a published median of about 2 s (docs/validation.md).
inline constexpr float kMedianTurnDuration = 1.85F;
// The standard deviation of the logarithm of a turn's duration.
inline constexpr float kLogTurnDeviation = 0.5F;
// How much the logarithm of a turn's duration grows per unit of verbosity.
inline constexpr float kLogTurnPerVerbosity = 1.6F;
// The verbosity that neither lengthens nor shortens turns.
inline constexpr float kNeutralVerbosity = 0.5F;
// The bounds of a drawn turn's duration, in seconds.
inline constexpr float kMinTurnDuration = 0.6F;
inline constexpr float kMaxTurnDuration = 30.0F;
// Only turns longer than this many seconds can be interrupted by chance.
inline constexpr float kMinInterruptibleDuration = 1.5F;
// The range of the fraction of its planned duration that an interrupted turn
// lasts.
inline constexpr float kMinInterruptedFraction = 0.6F;
inline constexpr float kMaxInterruptedFraction = 0.9F;
// Seconds for which an interrupted speaker keeps talking.
inline constexpr float kInterruptionOverlap = 0.35F;
// Seconds from the start of a conversation to its first turn.
inline constexpr double kFirstTurnDelay = 0.5;
// Seconds until a group tries again to start a turn when nobody could speak.
inline constexpr int kTurnRetryDelay = 1;
// The most seconds until the next turn after the speaker has left.
inline constexpr double kTurnDelayAfterSpeakerLeaves = 0.6;

// Kinds of talk.

// How a kind of conversation scales its members' behaviour.
struct TalkStyle {
  // The factor on the duration of turns.
  float turn_length;
  // The chance that the next speaker interrupts, at an interruptiveness of 1.
  float interruptions;
  // The factor on the chance of a gesture.
  float gestures;
  // The fraction of feedback that is negative at an attitude of 0.
  float dissent;
};

// The styles of the three kinds in v1::Conversation::Kind.
inline constexpr TalkStyle kCasualStyle{1, 0.16F, 1, 0.08F};
inline constexpr TalkStyle kDebateStyle{1.7F, 0.8F, 1.6F, 0.45F};
inline constexpr TalkStyle kDirectionsStyle{1.6F, 0.03F, 1.6F, 0.03F};
// The factor on the duration of the turns of the member who asks the way.
inline constexpr float kAskerTurnLength = 0.6F;
// The number of turns after which a conversation of the kind `directions` ends.
inline constexpr uint32_t kDirectionsTurns = 6;

// Choosing the speaker and the addressee.

// A member can take a turn only if another member is within this multiple of
// the talking distance plus this many metres.
inline constexpr int kSpeakingRangeFactor = 2;
inline constexpr float kSpeakingRangeBase = 1.5F;
// In the draw for the next turn, the current speaker's weight is this multiple
// of the square of its talkativeness.
inline constexpr float kSameSpeakerWeight = 0.3F;
// In the draw for the next turn, the addressee's weight is this multiple of its
// talkativeness.
inline constexpr int kAddresseeSpeakerWeight = 2;
// In the draw for the addressee, a member's weight is the square of this plus
// the speaker's attitude to the member.
inline constexpr float kAddresseeBaseWeight = 1.1F;
// The factor on the previous speaker's weight in the draw for the addressee.
inline constexpr float kReplyWeight = 2.0F;

// Listeners' feedback.

// Listeners give feedback this many seconds before a turn ends or the next
// starts, so that a nod is over before the listener speaks.
inline constexpr double kFeedbackLeadTime = 0.6;
// The addressee's chance of giving feedback, as a multiple of its
// responsiveness.
inline constexpr float kAddresseeFeedbackFactor = 1.2F;
// Any other listener's chance of giving feedback, as a multiple of its
// responsiveness.
inline constexpr float kListenerFeedbackFactor = 0.7F;
// The relative rise in the chance of feedback per unit of attitude to the
// speaker.
inline constexpr float kFeedbackPerAttitude = 0.5F;
// The rise in the chance that feedback is negative, per unit of dislike for the
// speaker.
inline constexpr float kDissentPerDislike = 0.9F;
// The fall in the chance that feedback is negative, per unit of liking for the
// speaker.
inline constexpr float kDissentPerLiking = 0.1F;
// The chance that a nod or a shake of the head comes with a murmur.
inline constexpr float kVocalFeedbackChance = 0.4F;
// The duration of a nod or a shake of the head, in seconds.
inline constexpr double kHeadMovementDuration = 0.6;
// The duration of a listener's murmur, in seconds.
inline constexpr double kVocalFeedbackDuration = 0.4;

// Gestures and postures.

// A long turn gets a new round of gestures and feedback at this interval, in
// seconds.
inline constexpr float kGestureRoundDuration = 3.2F;
// Seconds from the start of a round of gestures to its first possible gesture.
inline constexpr float kFirstGestureDelay = 0.15F;
// Seconds between a speaker's chances to gesture.
inline constexpr float kGestureInterval = 1.6F;
// A gesture starts only if more than this many seconds of the turn remain.
inline constexpr float kMinGestureDuration = 0.5F;
// The duration of a gesture, in seconds, unless the turn ends sooner.
inline constexpr float kMaxGestureDuration = 1.2F;
// The chance that a gesture in casual talk is something other than a beat (a
// small rhythmic movement of the hand).
inline constexpr float kCasualExpressiveGestureChance = 0.3F;
// The chance that a gesture in a debate or in giving directions is something
// other than a beat gesture.
inline constexpr float kOtherExpressiveGestureChance = 0.7F;
// Metres from the speaker to the target of a pointing gesture.
inline constexpr int kPointingDistance = 10;
// The chance that the member drawn at the start of a turn shifts its posture,
// as a multiple of its animation trait.
inline constexpr float kPostureShiftFactor = 0.4F;
// A member whose attitude to the speaker is below this crosses its arms when it
// shifts its posture.
inline constexpr float kArmsCrossedAttitude = -0.3F;

// Gaze.

// A member looks away from a partner whom it dislikes by more than this
// multiple of kAttitudeThreshold.
inline constexpr int kLookAwayDislikeFactor = 2;
// The chance per turn that the speaker glances aside, at an attitude of 0.
inline constexpr float kSpeakerGlanceChance = 0.45F;
// The chance per turn that a listener glances aside, at an attitude of 0.
inline constexpr float kListenerGlanceChance = 0.1F;
// Degrees by which a glance aside misses the partner.
inline constexpr float kGlanceAngle = 35;
// Seconds before the end of its turn at which a speaker looks back at its
// addressee.
inline constexpr double kLookBackTime = 1.2;

// A group's activity: its turns, gestures and feedback per second.

// The activity of ordinary talk, per second.
inline constexpr float kUsualActivity = 1.2F;
// The time constant of the moving average of a group's activity, in seconds.
inline constexpr float kActivityTimeConstant = 20;

// Beliefs about membership (Jan and Traum 2007, sections 4.1 and 4.2; the
// values are ours). A belief ends when its doubt reaches 1.

// Metres within which a character can see another's nod or gaze.
inline constexpr float kSignalRange = 8;
// Doubt per second about a former member who stays near.
inline constexpr float kDoubtRateNearby = 0.08F;
// Further doubt per second while a former member is heard speaking in another
// group.
inline constexpr float kDoubtRateTalkingElsewhere = 0.25F;
// Doubt per second about a former member who walks away.
inline constexpr float kDoubtRateWalkingAway = 1.5F;
// A former member counts as walking away if it recedes faster than this, in
// m/s.
inline constexpr float kWalkingAwaySpeed = 0.6F;
// A former member counts as walking away beyond this multiple of the talking
// distance.
inline constexpr int kWalkingAwayDistanceFactor = 3;
// The rate of doubt about a former member who stays near is scaled by this plus
// the observer's responsiveness.
inline constexpr float kDoubtBaseFactor = 0.5F;

// How talk changes attitudes. Rapport is a change of attitude that has not been
// applied yet.

// The rapport that a listener gains for the speaker with each nod, and loses
// with each shake of the head.
inline constexpr float kRapportPerFeedback = 0.004F;
// The change in a speaker's rapport for a member who interrupts it.
inline constexpr float kRapportPerInterruption = -0.008F;
// Accumulated rapport changes an attitude in steps of this size.
inline constexpr double kAttitudeStep = 0.02;
// The bounds beyond which talk does not move an attitude. Small talk makes
// acquaintances, but neither friends nor enemies.
inline constexpr double kMaxAttitudeFromTalk = 0.4;
inline constexpr double kMinAttitudeFromTalk = -0.14;
// Talk gives no new attitude to a character that has this many, which bounds
// memory over a long party.
inline constexpr size_t kMaxAcquaintances = 24;

// Splitting and merging.

// A group splits by itself only if it has more members than this.
inline constexpr int kMaxSizeWithoutSplits = 3;
// The chance per turn that a pair splits off, for each member beyond
// kMaxSizeWithoutSplits.
inline constexpr float kSplitChance = 0.012F;
// The chance per turn that a group looks for a neighbouring group to merge
// with.
inline constexpr float kMergeChance = 0.01F;
// The largest distance, in metres, between the centres of two groups that merge
// by themselves.
inline constexpr float kMergeRange = 2.6F;
// The most characters, joiners included, in two groups that merge by
// themselves.
inline constexpr size_t kMaxMergedSize = 5;

// Avatars: characters that participants control.

// An avatar can join groups whose centres are within this many metres.
inline constexpr float kAvatarSearchRange = 4;
// To join a group, an avatar must be within this many metres of its o-space.
inline constexpr float kAvatarJoinMargin = 1;
// To join a group, an avatar must be slower than this, in m/s.
inline constexpr float kAvatarJoinSpeed = 0.4F;
// To join a group, an avatar must face its centre with a cosine above this (60
// degrees).
inline constexpr float kAvatarJoinCosine = 0.5F;
// Seconds for which an avatar must stand at a group before it becomes a member.
inline constexpr float kAvatarJoinTime = 0.8F;
// An avatar leaves its group when no other member is within the talking
// distance plus this many metres.
inline constexpr float kAvatarLeaveMargin = 1.3F;

}  // namespace milieu::conversation_parameters

#endif  // MILIEU_SIM_MODULES_CONVERSATION_PARAMETERS_H_
