#include "sim/modules/conversation/formation/proxemics.h"

#include <algorithm>

#include "sim/agent/attitude_display.h"
#include "sim/modules/conversation/parameters.h"

namespace milieu {
namespace {

namespace params = conversation_parameters;

// Returns the party's zone, scaled so that its preferred distance is
// `distance`.
constexpr Zone ZoneAround(float distance) {
  const float scale = distance / params::kPartyZone.preferred;
  return {params::kPartyZone.nearest * scale, distance,
          params::kPartyZone.farthest * scale};
}

// Returns the zone with the given limits and the default preferred distance.
constexpr Zone ZoneBetween(float nearest, float farthest) {
  return {nearest,
          nearest + (farthest - nearest) / params::kPreferredDistanceDivisor,
          farthest};
}

// Returns a preset's zones for strangers, acquaintances and close friends.
std::array<Zone, 3> ZonesOf(v1::Proxemics::Preset preset) {
  switch (preset) {
    case v1::Proxemics::PRESET_HALL:
      return {
          ZoneBetween(params::kHallPersonalLimit, params::kHallSocialLimit),
          ZoneBetween(params::kHallPersonalLimit, params::kHallSocialLimit),
          ZoneBetween(params::kHallIntimateLimit, params::kHallPersonalLimit)};
    case v1::Proxemics::PRESET_ARGENTINA:
      return {ZoneAround(params::kArgentinaStrangerDistance),
              ZoneAround(params::kArgentinaAcquaintanceDistance),
              ZoneAround(params::kArgentinaCloseDistance)};
    case v1::Proxemics::PRESET_UNITED_STATES:
      return {ZoneAround(params::kUnitedStatesStrangerDistance),
              ZoneAround(params::kUnitedStatesAcquaintanceDistance),
              ZoneAround(params::kUnitedStatesCloseDistance)};
    default:
      return {params::kPartyZone, params::kPartyZone,
              Zone{params::kHallIntimateLimit, params::kPartyZone.nearest,
                   params::kPartyZone.farthest}};
  }
}

Zone ZoneOf(const v1::Zone& written) {
  Zone zone = ZoneBetween(static_cast<float>(written.nearest()),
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

Zone Proxemics::For(float attitude, float returned_attitude) const {
  const float familiarity =
      std::clamp(attitude / params::kAcquaintanceAttitude, 0.0F, 2.0F);
  const int lower = familiarity < 1 ? 0 : 1;
  const float fraction = familiarity - static_cast<float>(lower);
  const auto blend = [&](float Zone::* limit) {
    return zones_[lower].*limit +
           (zones_[lower + 1].*limit - zones_[lower].*limit) * fraction;
  };
  Zone zone{blend(&Zone::nearest), blend(&Zone::preferred),
            blend(&Zone::farthest)};
  if (attitude < -kAttitudeThreshold)
    zone.nearest = std::max(
        zone.nearest, ComfortDistance(attitude) - params::kDislikeTolerance);
  if (const float worst = std::min(attitude, returned_attitude);
      worst < -kAttitudeThreshold) {
    zone.preferred = std::max(zone.preferred, ComfortDistance(worst));
    zone.farthest = std::max(zone.farthest,
                             params::kDislikeFarthestFactor * zone.preferred);
  }
  return zone;
}

}  // namespace milieu
