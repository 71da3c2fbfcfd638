#ifndef MILIEU_SIM_BASE_FLAGS_H_
#define MILIEU_SIM_BASE_FLAGS_H_

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "sim/base/slot.h"

namespace milieu {

// Calls visit(slot) for each slot in [begin, end) for which `flags[slot]` has
// any of `bits` set at the time that the slot is reached. Most slots have none
// set, so the loop tests eight at a time.
template <typename Visit>
void ForEachFlagged(const uint8_t* flags, size_t begin, size_t end,
                    uint8_t bits, Visit visit) {
  constexpr size_t kStride = sizeof(uint64_t);
  const uint64_t mask = bits * 0x0101'0101'0101'0101ULL;
  for (size_t first = begin; first < end; first += kStride) {
    const bool whole = first + kStride <= end;
    uint64_t word = mask;
    if (whole) std::memcpy(&word, flags + first, kStride);
    if ((word & mask) == 0) continue;
    for (Slot slot = first; slot < (whole ? first + kStride : end); ++slot) {
      if ((flags[slot] & bits) != 0) visit(slot);
    }
  }
}

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_FLAGS_H_
