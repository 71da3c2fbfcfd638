#ifndef MILIEU_SIM_MODULES_CONVERSATION_FORMATION_PROXEMICS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_FORMATION_PROXEMICS_H_

#include <array>

#include "milieu/v1/social.pb.h"
#include "sim/base/archive.h"

namespace milieu {

// The range of distances at which a character likes to talk, in metres between
// the centres of the two bodies.
struct Zone {
  float nearest = 0;    // Nearer than this, the character steps back.
  float preferred = 0;  // The distance that the character settles at.
  float farthest = 0;   // Beyond this, the character steps forward.

  void Serialize(Archive& archive) { archive(nearest, preferred, farthest); }
};

// A character's talking distances for strangers, acquaintances and close
// friends.
class Proxemics {
 public:
  Proxemics() = default;
  explicit Proxemics(const v1::Proxemics& proxemics);

  // Returns the zone for a partner, given the character's `attitude` to the
  // partner and the partner's `returned_attitude`. Dislike on either side
  // widens the zone; otherwise one would chase the other.
  Zone For(float attitude, float returned_attitude) const;

  void Serialize(Archive& archive) { archive(zones_); }

 private:
  // For strangers, acquaintances and close friends, in that order.
  std::array<Zone, 3> zones_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_FORMATION_PROXEMICS_H_
