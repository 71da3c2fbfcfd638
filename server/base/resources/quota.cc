#include "server/base/resources/quota.h"

#include <chrono>
#include <thread>
#include <utility>

namespace milieu::server {

// This polls, because only a stopping server waits and claims must stay cheap.
void Quota::AwaitUnclaimed(Instant deadline) const {
  while (*used_ > 0 && Now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

Claim::Claim(Quota quota) : quota_(std::move(quota)) {}

Claim::Claim(Claim&& other) noexcept
    : quota_(std::move(other.quota_)),
      amount_(std::exchange(other.amount_, 0)) {}

bool Claim::Resize(size_t amount) {
  size_t used = quota_.used_->load();
  size_t wanted = 0;
  do {
    wanted = used - amount_ + amount;
    if (amount > amount_ && wanted > quota_.limit_) return false;
  } while (!quota_.used_->compare_exchange_weak(used, wanted));
  amount_ = amount;
  return true;
}

void Claim::Force(size_t amount) {
  *quota_.used_ += amount - std::exchange(amount_, amount);
}

void Claim::Release() {
  if (amount_ > 0) *quota_.used_ -= std::exchange(amount_, 0);
}

}  // namespace milieu::server
