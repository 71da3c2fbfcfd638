#include "sim/affect/personality.h"

#include "sim/base/maths.h"
#include "sim/scenario/draw.h"

namespace milieu {
namespace {

// How much a personality is of each of the paper's types. They add up to 1, or
// are all 0.
struct Types {
  explicit Types(const Personality& p)
      : outgoing_trait((p.openness + p.extraversion + p.agreeableness) / 3) {
    const float sum =
        std::max(p.neuroticism + p.conscientiousness + outgoing_trait, 1e-6F);
    neurotic = p.neuroticism / sum;
    conscientious = p.conscientiousness / sum;
    outgoing = outgoing_trait / sum;
  }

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
    double usual = personality.type() == high_in ? 1 : 0;
    if (personality.type() == v1::Personality::TYPE_UNSPECIFIED) usual = 0.5;
    return static_cast<float>(
        milieu::Draw(distribution, {0, 1, usual},
                     {seed, number, ++stream, Purpose::kPersonality}));
  };
  return {draw(personality.openness(), v1::Personality::TYPE_OUTGOING),
          draw(personality.conscientiousness(),
               v1::Personality::TYPE_CONSCIENTIOUS),
          draw(personality.extraversion(), v1::Personality::TYPE_OUTGOING),
          draw(personality.agreeableness(), v1::Personality::TYPE_OUTGOING),
          draw(personality.neuroticism(), v1::Personality::TYPE_NEUROTIC)};
}

// The paper's section 5.
float Personality::Showiness() const {
  const Types types(*this);
  const auto effect = [](float trait, float below_half) {
    return trait < 0.5F ? below_half : 0.25F;
  };
  const float outgoing = types.outgoing_trait;
  return 1 + types.neurotic * effect(neuroticism, Square(neuroticism)) +
         types.outgoing * effect(outgoing, outgoing * Square(outgoing)) -
         types.conscientious *
             effect(conscientiousness, Square(conscientiousness));
}

float Personality::FearExponent() const {
  const Types types(*this);
  return static_cast<float>(Pow(2, types.outgoing - types.neurotic));
}

}  // namespace milieu
