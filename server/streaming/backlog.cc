#include "server/streaming/backlog.h"

#include <utility>

namespace milieu::server {
namespace {

// However large the world, a reader may be this many updates behind.
constexpr size_t kAlwaysRoomFor = 3;

}  // namespace

void Backlog::Add(Update update) {
  updates_.push_back(std::move(update));
  bytes_ += MemoryOf(updates_.back());
}

void Backlog::Trim(uint64_t wanted, Instant now) {
  while (size() > 1 && (begin_ < wanted || updates_.front().expiry <= now ||
                        (bytes_ > max_bytes_ && size() > kAlwaysRoomFor))) {
    DropOldest();
  }
}

void Backlog::Clear() {
  while (!updates_.empty()) DropOldest();
}

void Backlog::DropOldest() {
  bytes_ -= MemoryOf(updates_.front());
  updates_.pop_front();
  ++begin_;
}

}  // namespace milieu::server
