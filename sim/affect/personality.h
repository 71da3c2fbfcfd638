#ifndef MILIEU_SIM_AFFECT_PERSONALITY_H_
#define MILIEU_SIM_AFFECT_PERSONALITY_H_

#include <cstdint>

#include "milieu/v1/emotion.pb.h"
#include "sim/base/archive.h"

namespace milieu {

// The OCEAN traits, each in 0..1, and what follows from them.
struct Personality {
  static Personality Draw(const v1::Personality& personality, uint64_t seed,
                          uint32_t number);

  // f(PS) of the emergency paper's equation 4: how much of an emotion shows.
  // The paper gives it and the exponents for three types, which these blend.
  float Showiness() const;
  // Alpha, beta and gamma of its equation 8. Equation 9's exponents are the
  // inverse.
  float FearExponent() const;

  // Defaults for other models. This mapping is our own.
  float Expressiveness() const { return 0.2F + 0.6F * extraversion; }
  float Susceptibility() const {
    return 0.2F + 0.3F * (neuroticism + agreeableness);
  }
  float Talkativeness() const { return 0.1F + 0.8F * extraversion; }
  float Boredom() const {
    return 0.1F + 0.3F * (openness + 1 - conscientiousness);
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
