#include "sim/locomotion/body.h"

#include <algorithm>

namespace milieu {

void Bodies::Resize(size_t slots) {
  present.resize(slots);
  position.resize(slots);
  body.resize(slots);
  rank.resize(slots);
  dodge.Resize(slots);
}

void Bodies::Remove(Slot slot) {
  if (body[slot].unyielding) std::erase(unyielding, slot);
  present[slot] = 0;
  body[slot] = {};
  rank[slot] = {};
}

void Bodies::Serialize(Archive& archive) {
  archive(present, position);
  Resize(archive.Length(size()));
  for (Slot slot = 0; slot < size(); ++slot) {
    Body& one = body[slot];
    archive(one.radius, rank[slot].precedence, one.urgency, one.unyielding,
            one.target, one.beyond, one.desired_speed, one.facing, one.velocity,
            one.heading, one.course, one.eagerness, rank[slot].confinement,
            one.frustration, one.passed_claim, one.retreat);
    if (archive.format() >= 2) archive(one.steering_cache);
    if (!archive.restoring()) continue;
    one.confined = rank[slot].confinement > 0;
    largest_radius = std::max(largest_radius, one.radius);
  }
  archive(unyielding);
}

}  // namespace milieu
