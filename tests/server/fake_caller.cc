#include "tests/server/fake_caller.h"

#include <chrono>
#include <stdexcept>
#include <utility>

namespace milieu::server {

void FakeCaller::AwaitMessage() {
  MutexLock lock(mutex_);
  const Instant deadline = Now() + std::chrono::seconds(30);
  while (unread_.empty()) {
    if (Now() >= deadline) throw std::runtime_error("no message came");
    arrived_.WaitUntil(lock, deadline);
  }
}

absl::StatusOr<Payload> FakeCaller::Read() {
  AwaitMessage();
  MutexLock lock(mutex_);
  absl::StatusOr<Payload> message = std::move(unread_.front());
  unread_.pop_front();
  Task written = std::exchange(written_, nullptr);
  lock.Unlock();
  if (written) written();
  return message;
}

void FakeCaller::HangUp() {
  Cancel();
  MutexLock lock(mutex_);
  Task written = std::exchange(written_, nullptr);
  if (!written) return;
  unread_.clear();
  lock.Unlock();
  written();
}

void FakeCaller::Write(Payload message, Task written) {
  const MutexLock lock(mutex_);
  if (cancelled()) return written();
  written_ = std::move(written);
  unread_.emplace_back(std::move(message));
  arrived_.NotifyAll();
}

void FakeCaller::Finish(absl::StatusOr<Payload> last) {
  const MutexLock lock(mutex_);
  unread_.push_back(std::move(last));
  arrived_.NotifyAll();
}

}  // namespace milieu::server
