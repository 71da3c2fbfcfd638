#ifndef MILIEU_SIM_CORE_PARAMETERS_H_
#define MILIEU_SIM_CORE_PARAMETERS_H_

#include "sim/base/slot.h"

// The constants of the tick. All are our own choice. Changing one changes the
// results of runs.
namespace milieu::tick_parameters {

// In a world with at least this many slots, characters take their turns to
// think in blocks of adjacent slots, which suits the CPU cache.
inline constexpr Slot kMinSlotsForBlocks = 4096;
// The number of adjacent slots that think in the same tick in a large world.
inline constexpr int kThinkBlockSlots = 256;

// Within this many metres of the end of its walk, a character starts to turn to
// the direction that it intends to face.
inline constexpr float kFinalTurnDistance = 0.4F;

}  // namespace milieu::tick_parameters

#endif  // MILIEU_SIM_CORE_PARAMETERS_H_
