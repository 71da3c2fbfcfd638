#include "sim/modules/conversation/traits.h"

#include <algorithm>
#include <numbers>

#include "sim/modules/conversation/talk/sound.h"
#include "sim/scenario/draw.h"

namespace milieu {

Traits Traits::Draw(const v1::Sociability& social,
                    const Personality* personality, uint64_t seed,
                    uint32_t number) {
  // Each trait has its own stream, so that setting one does not change the
  // others.
  uint32_t stream = 0;
  const auto draw = [&](const v1::Distribution& distribution,
                        const Range& range, float spread = 0) {
    Random random(seed, number, ++stream, Purpose::kTraits);
    const bool given =
        distribution.kind_case() != v1::Distribution::KIND_NOT_SET;
    return static_cast<float>(given ? milieu::Draw(distribution, range, random)
                                    : range.default_value +
                                          random.Uniform(-spread, spread));
  };
  const auto share = [&](const v1::Distribution& distribution, float usual,
                         float spread) {
    return draw(distribution, {0, 1, usual}, spread);
  };

  Traits traits;
  traits.talkativeness =
      personality == nullptr
          ? share(social.talkativeness(), 0.5F, 0.3F)
          : share(social.talkativeness(), personality->Talkativeness(), 0);
  traits.verbosity = share(social.verbosity(), 0.5F, 0.2F);
  traits.interruptiveness = share(social.interruptiveness(), 0.25F, 0.25F);
  traits.responsiveness = share(social.responsiveness(), 0.55F, 0.25F);
  traits.animation = share(social.animation(), 0.5F, 0.3F);
  traits.interestingness = share(social.interestingness(), 0.5F, 0);
  traits.loudness = IntensityOf(draw(social.loudness(), kLoudnessRange));
  traits.hearing_threshold =
      IntensityOf(draw(social.hearing_threshold(), kHearingRange));
  traits.noise_tolerance =
      IntensityOf(draw(social.noise_tolerance(), kNoiseToleranceRange));
  traits.proxemics = Proxemics(social.proxemics());

  const v1::Mingling& mingling = social.mingling();
  traits.mingles = social.mingles();
  traits.boredom = personality == nullptr
                       ? share(mingling.boredom(), 0.4F, 0.15F)
                       : share(mingling.boredom(), personality->Boredom(), 0);
  traits.distractibility = share(mingling.distractibility(), 0.2F, 0);
  traits.sight = draw(mingling.sight(), kSightRange);
  traits.distance_scale = draw(mingling.distance_scale(), kDistanceScaleRange);

  const v1::Distribution& pause = mingling.pause();
  traits.pause = traits.pause_spread = kPauseRange.default_value;
  if (pause.has_uniform()) {
    traits.pause =
        static_cast<float>(pause.uniform().min() + pause.uniform().max()) / 2;
    traits.pause_spread =
        static_cast<float>(pause.uniform().max()) - traits.pause;
  } else if (pause.has_normal() || pause.has_value()) {
    // An even spread with the same mean and standard deviation.
    traits.pause = static_cast<float>(
        pause.has_value() ? pause.value() : pause.normal().mean());
    traits.pause_spread = static_cast<float>(std::min<double>(
        traits.pause, std::numbers::sqrt3 * pause.normal().sd()));
  }
  return traits;
}

}  // namespace milieu
