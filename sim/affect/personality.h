#ifndef MILIEU_SIM_AFFECT_PERSONALITY_H_
#define MILIEU_SIM_AFFECT_PERSONALITY_H_

#include <cstdint>

#include "milieu/v1/emotion.pb.h"
#include "sim/affect/parameters.h"
#include "sim/base/archive.h"

namespace milieu {

// A character's five OCEAN traits, each in 0..1, and the values derived from
// them. "The emergency paper" is "An Emotion Model of Virtual Human in Emergent
// Events".
struct Personality {
  // Samples the traits from their distributions. `number` is the character's
  // CharacterRegistry::number(), which selects its random stream.
  static Personality Draw(const v1::Personality& personality, uint64_t seed,
                          uint32_t number);

  // The factor from an emotion's level to its expressed level: f(PS) in the
  // emergency paper's equation 4. The paper gives this factor and the exponents
  // for three personality types, and we blend them by the traits.
  float ExpressionFactor() const;
  // The exponent of fear: alpha, beta and gamma in the emergency paper's
  // equation 8. The exponents of hope (equation 9) are its inverse.
  float FearExponent() const;

  // Defaults, in 0..1, for the contagion, conversation and mingling models. The
  // mapping from the traits is our own.
  float Expressiveness() const {
    return affect_parameters::kExpressivenessBase +
           affect_parameters::kExpressivenessSlope * extraversion;
  }
  float Susceptibility() const {
    return affect_parameters::kSusceptibilityBase +
           affect_parameters::kSusceptibilitySlope *
               (neuroticism + agreeableness);
  }
  float Talkativeness() const {
    return affect_parameters::kTalkativenessBase +
           affect_parameters::kTalkativenessSlope * extraversion;
  }
  float Boredom() const {
    return affect_parameters::kBoredomBase +
           affect_parameters::kBoredomSlope *
               (openness + 1 - conscientiousness);
  }

  float openness = 0.5F;
  float conscientiousness = 0.5F;
  float extraversion = 0.5F;
  float agreeableness = 0.5F;
  float neuroticism = 0.5F;

  void Serialize(Archive& archive) {
    archive(openness, conscientiousness, extraversion, agreeableness,
            neuroticism);
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_PERSONALITY_H_
