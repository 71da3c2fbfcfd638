#ifndef MILIEU_SIM_BASE_WORKERS_H_
#define MILIEU_SIM_BASE_WORKERS_H_

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "absl/functional/function_ref.h"

namespace milieu {

// A piece of a loop. Its bounds depend on the loop alone, not on the threads,
// so results that are kept by chunk and merged in order are repeatable.
struct Chunk {
  size_t index;
  size_t begin;
  size_t end;
};

// Threads that share the loops of one world's tick.
class Workers {
 public:
  // `threads` counts the caller's.
  explicit Workers(int threads);
  ~Workers();

  size_t size() const { return shares_.size(); }
  bool alone() const { return threads_.empty(); }

  static size_t ChunkCount(size_t count, size_t chunk_size) {
    return (count + chunk_size - 1) / chunk_size;
  }

  // Calls `work` on every chunk of 0..count, and returns when all are done.
  // Each thread begins with the same stretch of every loop, whose data its
  // cache still holds, and then helps the others from the ends of theirs.
  void ForEachChunk(size_t count, size_t chunk_size,
                    absl::FunctionRef<void(Chunk)> work);
  // The same on the caller's thread alone.
  static void InTurn(size_t count, size_t chunk_size,
                     absl::FunctionRef<void(Chunk)> work);

 private:
  // The chunks of one thread that nobody has begun: the first in the low half,
  // and the end in the high.
  struct alignas(64) Share {
    // Unset if none is left.
    std::optional<size_t> Take(bool first);

    std::atomic<uint64_t> range{0};
  };

  void Serve(size_t thread);
  void TakeChunks(size_t thread);

  size_t count_ = 0;
  size_t chunk_size_ = 1;
  const absl::FunctionRef<void(Chunk)>* work_ = nullptr;
  std::vector<Share> shares_;
  std::atomic<uint32_t> round_{0};
  std::atomic<uint32_t> busy_{0};  // Threads that have joined this round.
  std::mutex failure_mutex_;
  std::exception_ptr failure_;  // Out of memory, for the caller to handle.
  std::vector<std::thread> threads_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_WORKERS_H_
