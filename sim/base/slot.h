#ifndef MILIEU_SIM_BASE_SLOT_H_
#define MILIEU_SIM_BASE_SLOT_H_

#include <cstdint>

namespace milieu {

// A character's index in every per-character array. After a character is
// removed, its slot may be reused for a new one.
using Slot = uint32_t;

// The Slot value that refers to no character.
inline constexpr Slot kNoSlot = ~Slot{0};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_SLOT_H_
