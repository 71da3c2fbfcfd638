#ifndef MILIEU_SIM_AFFECT_CONTAGION_H_
#define MILIEU_SIM_AFFECT_CONTAGION_H_

#include <cstdint>
#include <span>

#include "sim/affect/feelings.h"
#include "sim/base/workers.h"
#include "sim/locomotion/body.h"
#include "sim/navigation/terrain.h"
#include "sim/space/grid.h"
#include "sim/space/runs.h"

namespace milieu {

// Bosse's rule (Fortes Neto, Pelachaud and Musse, equation 1). Returns the rate
// of change of `own.level` per unit of channel strength, where `others` is the
// weighted mean level of the senders. The equation is linear in `others`, so it
// also equals the sum of equation 11 over pairs.
float BosseDrive(const EmotionProfile& own, float others);

// Spreads emotions between characters. It keeps no state between calls, only
// scratch space.
class Contagion {
 public:
  // The parts of the world that contagion reads.
  struct Input {
    const Bodies& bodies;
    const Terrain& terrain;
    // By slot: a number that identifies the character's conversation, or 0.
    std::span<const uint32_t> conversations;
    // By slot: a factor on the fear and hope that the emergency rule adds.
    // Slots beyond the end have the factor 1.
    std::span<const float> receptivity;
    uint32_t round;  // Rises by 1 with each call of Spread().
  };

  // Applies `interval` seconds of decay and contagion to every active emotion.
  void Spread(const Input& input, float interval, Feelings& feelings,
              Workers& workers);

 private:
  // Applies `dt` seconds of contagion to the emotion with this `index`.
  void Step(const Input& input, int index, float dt, Feelings& feelings,
            Workers& workers);

  Grid grid_{1};
  Columns columns_;  // Storage for PackSenders().
};

}  // namespace milieu

#endif  // MILIEU_SIM_AFFECT_CONTAGION_H_
