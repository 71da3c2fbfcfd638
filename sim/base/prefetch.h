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

// The same for a line that will be written, which also takes it from other
// cores' caches.
inline void PrefetchToWrite(const void* address) {
#ifdef __x86_64__
  // The built-in gives this only with -mprfchw. Older processors ignore it.
  asm volatile("prefetchw (%0)" : : "r"(address));
#else
  __builtin_prefetch(address, /*rw=*/1);
  asm volatile("");
#endif
}

inline void PrefetchAll(const auto& record) {
  constexpr size_t kCacheLine = 64;
  for (size_t offset = 0; offset < sizeof(record); offset += kCacheLine)
    Prefetch(reinterpret_cast<const char*>(&record) + offset);
}

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_PREFETCH_H_
