#ifndef MILIEU_SIM_BASE_PREFETCH_H_
#define MILIEU_SIM_BASE_PREFETCH_H_

#include <cstddef>

namespace milieu {

// Asks for the cache line at `address`, which need not be valid.
inline void Prefetch(const void* address) {
  __builtin_prefetch(address);
  // Or GCC takes a function that only prefetches for idle, and drops its calls.
  asm volatile("");
}

inline void PrefetchAll(const auto& record) {
  constexpr size_t kCacheLine = 64;
  for (size_t offset = 0; offset < sizeof(record); offset += kCacheLine)
    Prefetch(reinterpret_cast<const char*>(&record) + offset);
}

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_PREFETCH_H_
