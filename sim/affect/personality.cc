#include "sim/affect/personality.h"

#include "sim/affect/parameters.h"
#include "sim/base/maths.h"
#include "sim/scenario/draw.h"

namespace milieu {
namespace {

namespace params = affect_parameters;

// The weights of the emergency paper's three types in a personality. The
// weights add up to 1, or are all 0.
struct TypeWeights {
  explicit TypeWeights(const Personality& p)
      : outgoing_trait((p.openness + p.extraversion + p.agreeableness) / 3) {
    const float sum =
        std::max(p.neuroticism + p.conscientiousness + outgoing_trait, 1e-6F);
    neurotic = p.neuroticism / sum;
    conscientious = p.conscientiousness / sum;
    outgoing = outgoing_trait / sum;
  }

  // The mean of openness, extraversion and agreeableness.
  float outgoing_trait;
  float neurotic;
  float conscientious;
  float outgoing;
};

}  // namespace

Personality Personality::Draw(const v1::Personality& personality, uint64_t seed,
                              uint32_t number) {
  uint32_t stream = 0;
  const auto draw = [&](const v1::Distribution& distribution,
                        v1::Personality::Type high_in) {
    double default_value = personality.type() == high_in ? 1 : 0;
    if (personality.type() == v1::Personality::TYPE_UNSPECIFIED)
      default_value = 0.5;
    return static_cast<float>(
        milieu::Draw(distribution, {0, 1, default_value},
                     {seed, number, ++stream, Purpose::kPersonality}));
  };
  return {draw(personality.openness(), v1::Personality::TYPE_OUTGOING),
          draw(personality.conscientiousness(),
               v1::Personality::TYPE_CONSCIENTIOUS),
          draw(personality.extraversion(), v1::Personality::TYPE_OUTGOING),
          draw(personality.agreeableness(), v1::Personality::TYPE_OUTGOING),
          draw(personality.neuroticism(), v1::Personality::TYPE_NEUROTIC)};
}

// The emergency paper's section 5.
float Personality::ExpressionFactor() const {
  const TypeWeights types(*this);
  const auto effect = [](float trait, float if_low) {
    return trait < params::kHighTrait ? if_low : params::kHighTraitEffect;
  };
  const float outgoing = types.outgoing_trait;
  return 1 + types.neurotic * effect(neuroticism, Square(neuroticism)) +
         types.outgoing * effect(outgoing, outgoing * Square(outgoing)) -
         types.conscientious *
             effect(conscientiousness, Square(conscientiousness));
}

float Personality::FearExponent() const {
  const TypeWeights types(*this);
  return static_cast<float>(
      Pow(params::kOutgoingFearExponent, types.outgoing - types.neurotic));
}

}  // namespace milieu
