#ifndef MILIEU_SIM_AFFECT_PARAMETERS_H_
#define MILIEU_SIM_AFFECT_PARAMETERS_H_

// Constants of emotion, contagion and personality. "The emergency paper" is "An
// Emotion Model of Virtual Human in Emergent Events". A value is our own choice
// unless its comment names a source.

namespace milieu::affect_parameters {

// Decay and contagion.

// Default decay rate of fear and hope, in 1/s. Other emotions default to 0.
inline constexpr double kFearAndHopeDecay = 0.08;
// Upper bound of an emotion's contagion rate (1/s) times the length of one
// integration step (s). A faster emotion takes several steps.
inline constexpr float kMaxRatePerStep = 0.5F;
// Cosine and sine (rounded up) of 60 degrees. Under the emergency rule a
// character perceives emotion within this angle of its heading. Source: the
// emergency paper's sector of 120 degrees.
inline constexpr float kSectorCosine = 0.5F;
inline constexpr float kSectorSine = 0.867F;
// Share by which a possible leader's expressed level is reduced for each metre
// of distance, so that the nearer of two equal candidates leads.
inline constexpr float kLeaderDiscountPerMetre = 0.01F;

// Personality types. Source: the emergency paper.

// A trait of at least kHighTrait changes the share of an emotion that shows by
// kHighTraitEffect (section 5).
inline constexpr float kHighTrait = 0.5F;
inline constexpr float kHighTraitEffect = 0.25F;
// The exponent of fear in equation 8 for the outgoing type. The neurotic type
// has its inverse, and the conscientious type has 1.
inline constexpr double kOutgoingFearExponent = 2;

// Defaults that follow from the OCEAN traits. All values are in 0..1.

// Expressiveness = base + slope * extraversion.
inline constexpr float kExpressivenessBase = 0.2F;
inline constexpr float kExpressivenessSlope = 0.6F;
// Susceptibility = base + slope * (neuroticism + agreeableness).
inline constexpr float kSusceptibilityBase = 0.2F;
inline constexpr float kSusceptibilitySlope = 0.3F;
// Talkativeness = base + slope * extraversion.
inline constexpr float kTalkativenessBase = 0.1F;
inline constexpr float kTalkativenessSlope = 0.8F;
// Boredom = base + slope * (openness + 1 - conscientiousness).
inline constexpr float kBoredomBase = 0.1F;
inline constexpr float kBoredomSlope = 0.3F;

}  // namespace milieu::affect_parameters

#endif  // MILIEU_SIM_AFFECT_PARAMETERS_H_
