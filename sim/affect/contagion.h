#ifndef MILIEU_SIM_AFFECT_CONTAGION_H_
#define MILIEU_SIM_AFFECT_CONTAGION_H_

#include <cstdint>
#include <span>
#include <vector>

#include "sim/affect/exposure.h"
#include "sim/affect/feelings.h"
#include "sim/base/workers.h"
#include "sim/motion/body.h"
#include "sim/space/grid.h"
#include "sim/space/terrain.h"

namespace milieu {

// Fortes Neto and others, equation 1, less the channel's strength: the rate of
// change of `own` among others whose weighted mean level is `others`. The
// equation is linear in `others`, so it is also the sum of equation 11 over
// pairs.
float BosseDrive(const Profile& own, float others);

// What a character has taken in under the emergency rule.
struct Impression {
  float mean = 0;  // Of the levels expressed in its sector: equation 8's AVE.
  float leader_level = 0;  // 0 if nobody there expresses any.
  Vec2 leader;             // The offset to the most expressive.
};

// Passes emotions between characters. Holds only scratch space.
class Contagion {
 public:
  struct Scene {
    const Bodies& bodies;
    const Terrain& terrain;
    std::span<const uint32_t> conversations;  // By slot; 0 is none.
    // By slot, or empty for all 1: how much the emergency rule adds to fear and
    // hope.
    std::span<const float> openness;
  };

  // Advances every stirred emotion by `dt` seconds, decay included.
  void Spread(const Scene& scene, float dt, Feelings& feelings,
              Workers& workers);

  // For fear and hope, as of the last Spread().
  Impression ImpressionOn(int emotion, Slot slot) const {
    return slot < impressions_[emotion].size() ? impressions_[emotion][slot]
                                               : Impression{};
  }

 private:
  void Step(const Scene& scene, int index, float dt, Feelings& feelings,
            Workers& workers);

  Grid grid_{1};
  Columns columns_;
  std::array<std::vector<Impression>, 2> impressions_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_CONTAGION_H_
