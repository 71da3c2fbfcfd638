#include "server/streaming/backlog.h"

#include <utility>

namespace milieu::server {
namespace {

// A subscriber may be this many updates behind, however large the world is.
constexpr size_t kMinUpdatesKept = 3;

}  // namespace

void Backlog::Add(SessionUpdate update) {
  updates_.push_back(std::move(update));
  bytes_ += MemoryOf(updates_.back());
}

void Backlog::Trim(uint64_t first_needed, Instant now) {
  while (size() > 1 &&
         (begin_ < first_needed || updates_.front().expiry <= now ||
          (bytes_ > max_bytes_ && size() > kMinUpdatesKept))) {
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
