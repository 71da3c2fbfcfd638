#ifndef MILIEU_SIM_MODULES_CONVERSATION_FORMATION_PROXEMICS_H_
#define MILIEU_SIM_MODULES_CONVERSATION_FORMATION_PROXEMICS_H_

#include <array>

#include "milieu/v1/social.pb.h"
#include "sim/base/archive.h"

namespace milieu {

// Metres between the centres of two who talk.
struct Zone {
  float nearest = 0;
  float preferred = 0;
  float farthest = 0;

  void Serialize(Archive& archive) { archive(nearest, preferred, farthest); }
};

// A character's zones for strangers, acquaintances and those close to it.
class Proxemics {
 public:
  Proxemics() = default;
  explicit Proxemics(const v1::Proxemics& proxemics);

  // The zone for somebody towards whom it feels `attitude`, and who feels
  // `returned`. Dislike on either side widens it, or one would chase the other.
  Zone For(float attitude, float returned) const;

  void Serialize(Archive& archive) { archive(zones_); }

 private:
  std::array<Zone, 3> zones_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_FORMATION_PROXEMICS_H_
