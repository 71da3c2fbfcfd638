#ifndef MILIEU_SIM_MODULES_ESCAPE_HAZARDS_H_
#define MILIEU_SIM_MODULES_ESCAPE_HAZARDS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "milieu/v1/emotion.pb.h"
#include "sim/agent/shared_state.h"
#include "sim/base/archive.h"

namespace milieu {

struct Hazard {
  static Hazard From(const v1::Hazard& written, const SharedState& shared);
  v1::Hazard Describe(const SharedState& shared) const;

  bool local() const { return magnitude == 0; }
  // Whether somebody at `p` is in danger from it.
  bool Threatens(Vec2 p, const Site& site) const;
  // Whether `place`, a safe area or an exit, is out of its reach.
  bool Spares(const Place& place) const;

  std::string id;
  double magnitude = 0;  // Of an earthquake.
  double shaking = 0;    // s
  uint32_t start = 0;    // The tick.
  Vec2 centre;
  float reach = 0;  // m

  void Serialize(Archive& archive) {
    archive(id, magnitude, shaking, start, centre, reach);
  }
};

// The safe areas and exits that all of `hazards` spare.
std::vector<int32_t> RefugesFrom(const std::vector<Hazard>& hazards,
                                 const Site& site);

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_ESCAPE_HAZARDS_H_
