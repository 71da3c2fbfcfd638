#include "tests/server/fake_caller.h"

#include <chrono>
#include <stdexcept>
#include <utility>

namespace milieu::server {

void FakeCaller::AwaitMessage() {
  std::unique_lock lock(mutex_);
  if (!arrived_.wait_for(lock, std::chrono::seconds(30),
                         [this] { return !unread_.empty(); })) {
    throw std::runtime_error("no message came");
  }
}

absl::StatusOr<Payload> FakeCaller::Read() {
  AwaitMessage();
  std::unique_lock lock(mutex_);
  absl::StatusOr<Payload> message = std::move(unread_.front());
  unread_.pop_front();
  Task written = std::exchange(written_, nullptr);
  lock.unlock();
  if (written) written();
  return message;
}

void FakeCaller::HangUp() {
  Cancel();
  std::unique_lock lock(mutex_);
  Task written = std::exchange(written_, nullptr);
  if (!written) return;
  unread_.clear();
  lock.unlock();
  written();
}

void FakeCaller::Write(Payload message, Task written) {
  const std::lock_guard lock(mutex_);
  if (cancelled()) return written();
  written_ = std::move(written);
  unread_.emplace_back(std::move(message));
  arrived_.notify_all();
}

void FakeCaller::Finish(absl::StatusOr<Payload> last) {
  const std::lock_guard lock(mutex_);
  unread_.push_back(std::move(last));
  arrived_.notify_all();
}

}  // namespace milieu::server
