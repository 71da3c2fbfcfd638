#include "sim/base/workers.h"

#include <algorithm>
#include <utility>

namespace milieu {
namespace {

// A tick's loops follow each other faster than a sleeping thread wakes.
void AwaitChange(const std::atomic<uint32_t>& value, uint32_t old) {
  constexpr int kSpins = 1000;
  for (int i = 0; i < kSpins && value.load() == old; ++i) {
    std::this_thread::yield();
  }
  value.wait(old);
}

}  // namespace

Workers::Workers(int threads) {
  for (int i = 1; i < threads; ++i) threads_.emplace_back([this] { Serve(); });
}

Workers::~Workers() {
  work_ = nullptr;
  ++round_;
  round_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Workers::ForEachChunk(size_t count, size_t chunk_size,
                           absl::FunctionRef<void(Chunk)> work) {
  count_ = count;
  chunk_size_ = chunk_size;
  work_ = &work;
  next_chunk_ = 0;
  if (count > chunk_size && !threads_.empty()) {
    busy_ = threads_.size();
    ++round_;
    round_.notify_all();
  }
  TakeChunks();
  for (uint32_t busy = busy_; busy != 0; busy = busy_) AwaitChange(busy_, busy);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Workers::Serve() {
  for (uint32_t seen = 0;; ++seen) {
    AwaitChange(round_, seen);
    if (work_ == nullptr) return;
    TakeChunks();
    --busy_;
    busy_.notify_one();
  }
}

void Workers::TakeChunks() {
  try {
    for (size_t i = next_chunk_++; i * chunk_size_ < count_;
         i = next_chunk_++) {
      (*work_)({i, i * chunk_size_, std::min(count_, (i + 1) * chunk_size_)});
    }
  } catch (...) {
    const std::lock_guard lock(failure_mutex_);
    failure_ = std::current_exception();
  }
}

}  // namespace milieu
