#include "sim/base/workers.h"

#include <algorithm>
#include <utility>

namespace milieu {
namespace {

// Added to Workers::busy_ once no more threads may join the current loop.
constexpr uint32_t kClosed = 1U << 30;
// The value of Workers::busy_ that tells the pool threads to exit.
constexpr uint32_t kStopped = 2 * kClosed;

// Waits until `value` differs from `old`. It spins before sleeping, because a
// tick's loops follow each other faster than a sleeping thread wakes.
void AwaitChange(const std::atomic<uint32_t>& value, uint32_t old) {
  constexpr int kSpins = 1000;
  for (int i = 0; i < kSpins && value.load() == old; ++i) {
    std::this_thread::yield();
  }
  value.wait(old);
}

}  // namespace

std::optional<size_t> Workers::ChunkQueue::Take(bool first) {
  constexpr uint64_t kEnd = uint64_t{1} << 32;
  for (uint64_t left = range; left % kEnd < left / kEnd;) {
    if (range.compare_exchange_weak(left, first ? left + 1 : left - kEnd))
      return first ? left % kEnd : left / kEnd - 1;
  }
  return std::nullopt;
}

Workers::Workers(int threads) : queues_(std::max(threads, 1)) {
  for (int i = 1; i < threads; ++i)
    threads_.emplace_back([this, i] { RunThread(i); });
}

Workers::~Workers() {
  busy_ = kStopped;
  ++round_;
  round_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Workers::ForEachChunkSerially(size_t count, size_t chunk_size,
                                   absl::FunctionRef<void(Chunk)> work) {
  for (size_t i = 0; i * chunk_size < count; ++i)
    work({i, i * chunk_size, std::min(count, (i + 1) * chunk_size)});
}

void Workers::ForEachChunk(size_t count, size_t chunk_size,
                           absl::FunctionRef<void(Chunk)> work) {
  const size_t chunks = ChunkCount(count, chunk_size);
  if (chunks < 2 || single_threaded())
    return ForEachChunkSerially(count, chunk_size, work);
  count_ = count;
  chunk_size_ = chunk_size;
  work_ = &work;
  for (size_t i = 0; i < size(); ++i)
    queues_[i].range = chunks * i / size() | chunks * (i + 1) / size() << 32;
  busy_ = 0;
  ++round_;
  round_.notify_all();
  RunChunks(0);
  // Close the loop, and wait only for the threads that have already joined it.
  for (uint32_t busy = busy_ += kClosed; busy != kClosed; busy = busy_)
    AwaitChange(busy_, busy);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Workers::RunThread(size_t thread) {
  for (uint32_t seen = 0;;) {
    AwaitChange(round_, seen);
    seen = round_;
    uint32_t busy = busy_;
    while (busy < kClosed && !busy_.compare_exchange_weak(busy, busy + 1)) {
    }
    if (busy == kStopped) return;
    if (busy >= kClosed) continue;
    RunChunks(thread);
    --busy_;
    busy_.notify_one();
  }
}

void Workers::RunChunks(size_t thread) {
  try {
    for (size_t turn = 0; turn < size(); ++turn) {
      ChunkQueue& queue = queues_[(thread + turn) % size()];
      while (const std::optional<size_t> i = queue.Take(/*first=*/turn == 0))
        (*work_)(
            {*i, *i * chunk_size_, std::min(count_, (*i + 1) * chunk_size_)});
    }
  } catch (...) {
    const std::lock_guard lock(failure_mutex_);
    failure_ = std::current_exception();
  }
}

}  // namespace milieu
