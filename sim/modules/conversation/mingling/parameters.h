#ifndef MILIEU_SIM_MODULES_CONVERSATION_MINGLING_PARAMETERS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_MINGLING_PARAMETERS_H_

// The constants of the mingling model, which follows Karimaghalou, Bernardet
// and DiPaola 2014 (docs/mingling.md). A value is our own choice unless its
// comment gives a source. The defaults for Dmax, s, TB, TR and the pause are
// with their ranges in sim/scenario/limits.h.

#include <cstddef>

namespace milieu::mingling_parameters {

// Default traits.

// The interestingness (0..1) of a character whose scenario leaves it unset.
inline constexpr float kDefaultInterestingness = 0.5F;
// Unset boredom (0..1; C in Karimaghalou and others 2014, equation 9) is drawn
// uniformly within the spread of this mean, unless the character has a
// personality.
inline constexpr float kDefaultBoredom = 0.4F;
inline constexpr float kBoredomSpread = 0.15F;
// Unset distractibility (0..1; beta in Karimaghalou and others 2014, equation
// 9).
inline constexpr float kDefaultDistractibility = 0.2F;

// Interest.

// An observer's attitude to a character, divided by this, adds to that
// character's interestingness.
inline constexpr int kAttitudeDivisor = 2;
// Interest in a lone character is at most this multiple of the interest that
// the lone character returns.
inline constexpr int kReturnedInterestFactor = 2;
// The bounds of a monotony that follows a group's activity, as multiples of the
// decay or recovery time.
inline constexpr float kMinMonotonyFactor = 0.4F;
inline constexpr float kMaxMonotonyFactor = 2.5F;
// How many of the groups that it has left a character remembers. The format of
// saved worlds depends on this number.
inline constexpr int kRememberedGroups = 8;

// Choosing company.

// Seconds between a character's choices of company.
inline constexpr float kChoiceInterval = 1;
// A member compares its interest with the full leaving threshold once in this
// many choice intervals.
inline constexpr int kChoicesPerLeavingCheck = 2;
// How many of the nearest groups a character considers joining.
inline constexpr size_t kMaxGroupCandidates = 6;
// How many of the nearest lone characters a character considers joining.
inline constexpr size_t kMaxLonerCandidates = 3;
// Metres within which a character considers joining a lone character.
inline constexpr float kLonerRange = 10;
// Each character scales each candidate's appeal by a fixed random factor
// between this and 1.
inline constexpr float kMinRandomPreference = 0.6F;
// A group with up to this many other characters has its full appeal. Real
// parties are mostly pairs and trios.
inline constexpr int kSmallGroupSize = 2;
// A group that is not small but has at most this many other characters is
// medium-sized, and its appeal is scaled by this factor.
inline constexpr int kMediumGroupSize = 5;
inline constexpr float kMediumGroupAppeal = 0.76F;
// The factor on the appeal of a group with more than kMediumGroupSize other
// characters.
inline constexpr float kLargeGroupAppeal = 0.5F;
// A joiner switches only to company that is this many times as appealing as its
// current target. Otherwise it would keep switching between two.
inline constexpr float kSwitchAppealRatio = 1.2F;

// Approaching a group (Karimaghalou and others 2014, section 2.1.1).

// Seconds between a joiner's plans of where to enter the circle.
inline constexpr float kApproachReplanInterval = 0.6F;
// Metres outside the group's circle (its o-space) at which a joiner stops.
inline constexpr float kEntryMargin = 0.25F;
// How many evenly spaced entry spots around a circle a joiner compares.
inline constexpr int kEntryCandidates = 12;
// An entry spot scores its distance to the nearest body, up to this many
// metres.
inline constexpr float kEnoughEntryRoom = 0.8F;
// The bonus, in metres of room, for the entry spot on the joiner's own side of
// the circle. It falls with the cosine of the angle from that side.
inline constexpr float kOwnSideBonus = 0.15F;
// An entry spot is blocked if it leaves less than this many metres between the
// body and a wall.
inline constexpr float kEntryWallClearance = 0.05F;
// The penalty, in metres of room, for an entry spot that a wall blocks or
// hides.
inline constexpr int kBlockedEntryPenalty = 2;
// Metres within which members set the direction of the repulsion in
// Karimaghalou and others 2014, equation 5: the outer limit of the social zone
// (Hall 1966).
inline constexpr float kSocialZoneLimit = 3.66F;
// Metres from the o-space within which a joiner slows down.
inline constexpr float kSlowingDistance = 1;
// The fraction of its usual speed below which a joiner does not slow down.
inline constexpr float kMinApproachSpeedFraction = 0.6F;
// A joiner that is still walking can count as arrived once at most this many
// metres of its route remain.
inline constexpr float kArrivalRouteLength = 0.25F;
// Metres beyond the entry radius within which a joiner can count as arrived.
inline constexpr float kArrivalMargin = 0.5F;
// A joiner that has made no progress for this many seconds counts as halted.
inline constexpr int kHaltedTime = 1;
// A halted joiner counts as arrived from further away, by this many metres plus
// the nearest distance of its zone for strangers.
inline constexpr float kHaltedArrivalMargin = 0.5F;
// A joiner that chose its group gives up after this many seconds without
// progress.
inline constexpr float kGiveUpStallTime = 2.5F;
// A joiner that chose its group gives up after this many seconds plus one
// second for each metre of its sight.
inline constexpr int kApproachTimeoutBase = 30;
// The range of the seconds for which a joiner that chose its group listens
// before it gives feedback.
inline constexpr float kMinListeningTime = 0.3F;
inline constexpr float kMaxListeningTime = 0.8F;
// The range of the seconds for which a committed joiner, such as one that a
// command sent, listens before it gives feedback.
inline constexpr float kMinCommittedListeningTime = 1.5F;
inline constexpr float kMaxCommittedListeningTime = 3.5F;

// Withdrawing from a group.

// How many random spots a character compares when it withdraws from a group.
inline constexpr int kWithdrawalCandidates = 12;
// The range of the distance to a withdrawal spot, in metres.
inline constexpr float kMinWithdrawalDistance = 1.3F;
inline constexpr int kMaxWithdrawalDistance = 6;
// The direction to a withdrawal spot is a random vector in [-1, 1] x [-1, 1]
// plus a vector of this length that points away from the group.
inline constexpr float kWithdrawalDirectionBias = 0.7F;
// A withdrawal spot scores its distance to the nearest body, up to this many
// metres.
inline constexpr float kEnoughWithdrawalRoom = 1.5F;
// Each character within this range (in metres) of a withdrawal spot lowers its
// score by this penalty (in metres of room).
inline constexpr float kCrowdingRange = 3.5F;
inline constexpr float kCrowdingPenalty = 0.12F;
// The fall in a withdrawal spot's score for each metre of the walk to it.
inline constexpr float kWithdrawalDistancePenalty = 0.05F;
// The bonus, in metres of room, for a withdrawal spot that lies straight away
// from the group. It falls with the cosine of the angle.
inline constexpr float kWithdrawalAwayBonus = 0.3F;
// The fraction of its usual speed at which a character withdraws.
inline constexpr float kWithdrawalSpeedFraction = 0.7F;
// A withdrawal ends after this many seconds at the latest.
inline constexpr float kMaxWithdrawalTime = 10;
// A withdrawal ends after this many seconds without progress.
inline constexpr int kWithdrawalStallTime = 1;

}  // namespace milieu::mingling_parameters

#endif  // MILIEU_SIM_MODULES_CONVERSATION_MINGLING_PARAMETERS_H_
