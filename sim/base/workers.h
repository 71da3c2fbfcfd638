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

// The iterations [begin, end) of a parallel loop, which are its `index`th
// piece. The bounds do not depend on the number of threads, so results that are
// stored per chunk and merged in order are repeatable.
struct Chunk {
  size_t index;
  size_t begin;
  size_t end;
};

// A thread pool that runs the parallel loops of one world's tick.
class Workers {
 public:
  // `threads` includes the calling thread, so 1 starts no extra thread.
  explicit Workers(int threads);
  ~Workers();

  // The number of threads, including the caller's.
  size_t size() const { return queues_.size(); }
  bool single_threaded() const { return threads_.empty(); }

  // The number of chunks into which a loop of `count` iterations is split.
  static size_t ChunkCount(size_t count, size_t chunk_size) {
    return (count + chunk_size - 1) / chunk_size;
  }

  // Calls `work` on every chunk of [0, count) in parallel, and returns when all
  // are done. Each thread starts with the same part of every loop, whose data
  // is still in its cache, and then steals chunks from the ends of the other
  // threads' parts.
  void ForEachChunk(size_t count, size_t chunk_size,
                    absl::FunctionRef<void(Chunk)> work);
  // Calls `work` on every chunk of [0, count) in order, on the calling thread.
  static void ForEachChunkSerially(size_t count, size_t chunk_size,
                                   absl::FunctionRef<void(Chunk)> work);

 private:
  // The chunks of one thread that have not been started.
  struct alignas(64) ChunkQueue {
    // Removes the first chunk, or the last if `first` is false, and returns its
    // index. Returns nothing if the queue is empty.
    std::optional<size_t> Take(bool first);

    // The first chunk's index in the low 32 bits, and the end in the high 32.
    std::atomic<uint64_t> range{0};
  };

  // The main loop of a pool thread.
  void RunThread(size_t thread);
  // Runs chunks from the thread's own queue, and then from the others.
  void RunChunks(size_t thread);

  // The arguments of the current ForEachChunk() call.
  size_t count_ = 0;
  size_t chunk_size_ = 1;
  const absl::FunctionRef<void(Chunk)>* work_ = nullptr;
  // One queue per thread.
  std::vector<ChunkQueue> queues_;
  // Incremented to wake the pool threads for a new loop, or to stop.
  std::atomic<uint32_t> round_{0};
  // The number of pool threads that are working on the current loop, plus a
  // flag once no more may join.
  std::atomic<uint32_t> busy_{0};
  std::mutex failure_mutex_;
  // An exception from `work`, such as std::bad_alloc, to rethrow to the caller.
  std::exception_ptr failure_;
  std::vector<std::thread> threads_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_WORKERS_H_
