#include "sim/modules/escape/hazards.h"

#include <algorithm>

#include "sim/scenario/limits.h"

namespace milieu {

Hazard Hazard::From(const v1::Hazard& written, const SharedState& shared) {
  Hazard hazard;
  hazard.id = written.id();
  hazard.start = shared.tick;
  if (written.has_earthquake()) {
    hazard.magnitude = written.earthquake().magnitude();
    hazard.shaking = written.earthquake().shaking() > 0
                         ? written.earthquake().shaking()
                         : kShakingRange.default_value;
  } else {
    const v1::Vec2& position = written.danger().position();
    hazard.centre = shared.site.ToLocal(Point(position.x(), position.y()));
    hazard.reach = static_cast<float>(written.danger().reach());
  }
  return hazard;
}

v1::Hazard Hazard::Describe(const SharedState& shared) const {
  v1::Hazard hazard;
  hazard.set_id(id);
  if (local()) {
    shared.Write(centre, *hazard.mutable_danger()->mutable_position());
    hazard.mutable_danger()->set_reach(reach);
  } else {
    hazard.mutable_earthquake()->set_magnitude(magnitude);
    hazard.mutable_earthquake()->set_shaking(shaking);
  }
  return hazard;
}

bool Hazard::Threatens(Vec2 p, const Site& site) const {
  return local() ? LengthSquared(p - centre) < Square(reach) : site.Indoors(p);
}

bool Hazard::Spares(const Place& place) const {
  return !local() || place.area.DistanceTo(centre) >= reach;
}

std::vector<int32_t> RefugesFrom(const std::vector<Hazard>& hazards,
                                 const Site& site) {
  std::vector<int32_t> refuges = site.refuges();
  std::erase_if(refuges, [&](int place) {
    return !std::ranges::all_of(hazards, [&](const Hazard& hazard) {
      return hazard.Spares(site.places()[place]);
    });
  });
  return refuges;
}

}  // namespace milieu
