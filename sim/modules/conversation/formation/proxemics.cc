#include "sim/modules/conversation/formation/proxemics.h"

#include <algorithm>

#include "sim/agent/attitude_display.h"

namespace milieu {
namespace {

// Pairs at the SALSA party (Alameda-Pineda and others 2015): the 10th
// percentile, the median and the 90th.
constexpr Zone kParty{0.59F, 0.84F, 1.14F};

// A zone about one published distance, as wide in proportion as the party's.
constexpr Zone About(float distance) {
  const float scale = distance / kParty.preferred;
  return {kParty.nearest * scale, distance, kParty.farthest * scale};
}

constexpr Zone Between(float nearest, float farthest) {
  return {nearest, nearest + (farthest - nearest) / 4, farthest};
}

std::array<Zone, 3> ZonesOf(v1::Proxemics::Preset preset) {
  switch (preset) {
    case v1::Proxemics::PRESET_HALL:  // Hall 1966.
      return {Between(1.22F, 3.66F), Between(1.22F, 3.66F),
              Between(0.46F, 1.22F)};
    case v1::Proxemics::PRESET_ARGENTINA:  // Sorokowska and others 2017.
      return {About(0.765F), About(0.591F), About(0.403F)};
    case v1::Proxemics::PRESET_UNITED_STATES:  // The same.
      return {About(0.954F), About(0.687F), About(0.477F)};
    default:
      return {kParty, kParty, Zone{0.46F, kParty.nearest, kParty.farthest}};
  }
}

Zone ZoneOf(const v1::Zone& written) {
  Zone zone = Between(static_cast<float>(written.nearest()),
                      static_cast<float>(written.farthest()));
  if (written.preferred() > 0)
    zone.preferred = static_cast<float>(written.preferred());
  return zone;
}

}  // namespace

Proxemics::Proxemics(const v1::Proxemics& proxemics)
    : zones_(ZonesOf(proxemics.preset())) {
  if (proxemics.has_stranger()) zones_.fill(ZoneOf(proxemics.stranger()));
  if (proxemics.has_acquaintance())
    zones_[1] = zones_[2] = ZoneOf(proxemics.acquaintance());
  if (proxemics.has_close()) zones_[2] = ZoneOf(proxemics.close());
}

Zone Proxemics::For(float attitude, float returned) const {
  constexpr float kAcquainted = 0.4F;  // The attitude; twice this is close.
  const float familiarity = std::clamp(attitude / kAcquainted, 0.0F, 2.0F);
  const int lower = familiarity < 1 ? 0 : 1;
  const float share = familiarity - static_cast<float>(lower);
  const auto blend = [&](float Zone::* limit) {
    return zones_[lower].*limit +
           (zones_[lower + 1].*limit - zones_[lower].*limit) * share;
  };
  Zone zone{blend(&Zone::nearest), blend(&Zone::preferred),
            blend(&Zone::farthest)};
  if (attitude < -kIndifference)
    zone.nearest = std::max(zone.nearest, ComfortDistance(attitude) - 0.1F);
  if (const float worst = std::min(attitude, returned);
      worst < -kIndifference) {
    zone.preferred = std::max(zone.preferred, ComfortDistance(worst));
    zone.farthest = std::max(zone.farthest, 1.35F * zone.preferred);
  }
  return zone;
}

}  // namespace milieu
