#ifndef MILIEU_SIM_MODULES_ESCAPE_HAZARDS_H_
#define MILIEU_SIM_MODULES_ESCAPE_HAZARDS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "milieu/v1/emotion.pb.h"
#include "sim/agent/shared_state.h"
#include "sim/base/archive.h"

namespace milieu {

// An earthquake, or a local danger round one point, that is in force.
struct Hazard {
  // Converts a message to a hazard that starts at the current tick.
  static Hazard From(const v1::Hazard& written, const SharedState& shared);
  // Converts the hazard back to a message, with its defaults filled in.
  v1::Hazard Describe(const SharedState& shared) const;

  // True for a local danger, and false for an earthquake.
  bool local() const { return magnitude == 0; }
  // Whether a character at `p` is in danger: within reach of a local danger, or
  // indoors in an earthquake.
  bool Threatens(Vec2 p, const Site& site) const;
  // Whether `place`, a safe area or an exit, is wholly out of the hazard's
  // reach. This is always true for an earthquake.
  bool Spares(const Place& place) const;

  std::string id;
  double magnitude = 0;  // An earthquake's magnitude; 0 for a local danger.
  double shaking = 0;    // How long an earthquake shakes the ground, in s.
  uint32_t start = 0;    // The tick at which the hazard started.
  Vec2 centre;           // A local danger's position.
  float reach = 0;       // A local danger's radius, in m.

  void Serialize(Archive& archive) {
    archive(id, magnitude, shaking, start, centre, reach);
  }
};

// Returns the indices of the safe places and exits that are out of the reach of
// all `hazards`.
std::vector<int32_t> RefugesFrom(const std::vector<Hazard>& hazards,
                                 const Site& site);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_ESCAPE_HAZARDS_H_
