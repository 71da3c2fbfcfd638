#ifndef MILIEU_SIM_BASE_PREFETCH_H_
#define MILIEU_SIM_BASE_PREFETCH_H_

#include <cstddef>

namespace milieu {

// Starts loading the cache line at `address`, which need not be valid.
inline void Prefetch(const void* address) {
  __builtin_prefetch(address);
  // Without this, GCC decides that a function that only prefetches has no
  // effect, and removes the calls to it.
  asm volatile("");
}

// Starts loading a cache line that will be written, and takes the line out of
// other cores' caches.
inline void PrefetchToWrite(const void* address) {
#ifdef __x86_64__
  // __builtin_prefetch emits this instruction only with -mprfchw. Older
  // processors ignore the instruction.
  asm volatile("prefetchw (%0)" : : "r"(address));
#else
  __builtin_prefetch(address, /*rw=*/1);
  asm volatile("");
#endif
}

// Starts loading the whole of `record` into the cache.
inline void PrefetchAll(const auto& record) {
  constexpr size_t kCacheLine = 64;
  for (size_t offset = 0; offset < sizeof(record); offset += kCacheLine)
    Prefetch(reinterpret_cast<const char*>(&record) + offset);
}

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_PREFETCH_H_
