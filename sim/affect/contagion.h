#ifndef MILIEU_SIM_AFFECT_CONTAGION_H_
#define MILIEU_SIM_AFFECT_CONTAGION_H_

#include <cstdint>
#include <span>
#include <vector>

#include "sim/affect/exposure.h"
#include "sim/affect/feelings.h"
#include "sim/base/workers.h"
#include "sim/locomotion/body.h"
#include "sim/navigation/terrain.h"
#include "sim/space/grid.h"

namespace milieu {

// Fortes Neto and others, equation 1, less the channel's strength: the rate of
// change of `own` among others whose weighted mean level is `others`. The
// equation is linear in `others`, so it is also the sum of equation 11 over
// pairs.
float BosseDrive(const Profile& own, float others);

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
    uint32_t round;  // Counts the calls of Spread().
  };

  // Advances every stirred emotion by `interval` seconds, decay included.
  void Spread(const Scene& scene, float interval, Feelings& feelings,
              Workers& workers);

 private:
  void Step(const Scene& scene, int index, float dt, Feelings& feelings,
            Workers& workers);

  Grid grid_{1};
  Columns columns_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_CONTAGION_H_
