#include "sim/modules/conversation/traits.h"

#include <algorithm>
#include <numbers>

#include "sim/modules/conversation/mingling/parameters.h"
#include "sim/modules/conversation/parameters.h"
#include "sim/modules/conversation/talk/sound.h"
#include "sim/scenario/draw.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;
namespace mingling_params = mingling_parameters;

}  // namespace

Traits Traits::Draw(const v1::Sociability& social,
                    const Personality* personality, uint64_t seed,
                    uint32_t number) {
  // Each trait has its own random stream, so that setting one trait does not
  // change the others.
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
  const auto draw_fraction = [&](const v1::Distribution& distribution,
                                 float mean, float spread) {
    return draw(distribution, {0, 1, mean}, spread);
  };

  Traits traits;
  traits.talkativeness =
      personality == nullptr
          ? draw_fraction(social.talkativeness(), params::kDefaultTalkativeness,
                          params::kTalkativenessSpread)
          : draw_fraction(social.talkativeness(), personality->Talkativeness(),
                          0);
  traits.verbosity = draw_fraction(
      social.verbosity(), params::kDefaultVerbosity, params::kVerbositySpread);
  traits.interruptiveness =
      draw_fraction(social.interruptiveness(), params::kDefaultInterruptiveness,
                    params::kInterruptivenessSpread);
  traits.responsiveness =
      draw_fraction(social.responsiveness(), params::kDefaultResponsiveness,
                    params::kResponsivenessSpread);
  traits.animation = draw_fraction(
      social.animation(), params::kDefaultAnimation, params::kAnimationSpread);
  traits.interestingness = draw_fraction(
      social.interestingness(), mingling_params::kDefaultInterestingness, 0);
  traits.loudness = IntensityOf(draw(social.loudness(), kLoudnessRange));
  traits.hearing_threshold =
      IntensityOf(draw(social.hearing_threshold(), kHearingRange));
  traits.noise_tolerance =
      IntensityOf(draw(social.noise_tolerance(), kNoiseToleranceRange));
  traits.proxemics = Proxemics(social.proxemics());

  const v1::Mingling& mingling = social.mingling();
  traits.mingles = social.mingles();
  traits.boredom =
      personality == nullptr
          ? draw_fraction(mingling.boredom(), mingling_params::kDefaultBoredom,
                          mingling_params::kBoredomSpread)
          : draw_fraction(mingling.boredom(), personality->Boredom(), 0);
  traits.distractibility = draw_fraction(
      mingling.distractibility(), mingling_params::kDefaultDistractibility, 0);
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
    // Uses a uniform distribution with the same mean and standard deviation.
    traits.pause = static_cast<float>(
        pause.has_value() ? pause.value() : pause.normal().mean());
    traits.pause_spread = static_cast<float>(std::min<double>(
        traits.pause, std::numbers::sqrt3 * pause.normal().sd()));
  }
  return traits;
}

}  // namespace milieu
