#ifndef MILIEU_SIM_BASE_SLOT_H_
#define MILIEU_SIM_BASE_SLOT_H_

#include <cstdint>

namespace milieu {

// A character's index in every per-character array. Once the character has
// gone, a newcomer may get the slot.
using Slot = uint32_t;

inline constexpr Slot kNoSlot = ~Slot{0};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_SLOT_H_
