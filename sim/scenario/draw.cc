#include "sim/scenario/draw.h"

#include <algorithm>
#include <cmath>

namespace milieu {

double Draw(const v1::Distribution& distribution, const Range& range,
            Random random) {
  double value = range.default_value;
  if (distribution.has_value()) {
    value = distribution.value();
  } else if (distribution.has_uniform()) {
    const v1::Distribution::Uniform& uniform = distribution.uniform();
    value = uniform.min() + (uniform.max() - uniform.min()) * random.Uniform();
  } else if (distribution.has_normal()) {
    float deviation = random.Normal();
    while (std::abs(deviation) > kMaxStandardDeviations)
      deviation = random.Normal();
    value =
        distribution.normal().mean() + distribution.normal().sd() * deviation;
  }
  return std::isnan(value) ? range.default_value
                           : std::clamp(value, range.min, range.max);
}

}  // namespace milieu
