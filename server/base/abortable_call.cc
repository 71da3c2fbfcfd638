#include "server/base/abortable_call.h"

#include <utility>

namespace milieu::server {

std::shared_ptr<AbortableCall> AbortableCall::Wrap(Call call) {
  std::shared_ptr<AbortableCall> wrapped(new AbortableCall(std::move(call)));
  const std::weak_ptr<AbortableCall> weak = wrapped;
  wrapped->call_.Listen([weak](std::optional<std::string_view> message) {
    if (const auto self = weak.lock(); self && !self->cancelled())
      self->Receive(message);
  });
  wrapped->call_.WhenCancelled([weak] {
    if (const auto self = weak.lock()) self->Cancel();
  });
  return wrapped;
}

void AbortableCall::Abort(const absl::Status& error) {
  MutexLock lock(mutex_);
  if (std::exchange(ended_, true)) return;
  const bool must_wait = writing_;
  if (must_wait) pending_error_ = error;
  lock.Unlock();
  Cancel();
  if (!must_wait) call_.Fail(error);
}

void AbortableCall::Write(Payload message, Task written) {
  MutexLock lock(mutex_);
  if (ended_) {
    lock.Unlock();
    return written();
  }
  writing_ = true;
  lock.Unlock();
  call_.Write(std::move(message), [self = shared_from_this(),
                                   written = std::move(written)]() mutable {
    MutexLock lock(self->mutex_);
    self->writing_ = false;
    const absl::Status error = self->pending_error_;
    lock.Unlock();
    if (!error.ok()) self->call_.Fail(error);
    written();
  });
}

void AbortableCall::Finish(absl::StatusOr<Payload> last) {
  MutexLock lock(mutex_);
  if (std::exchange(ended_, true)) return;
  lock.Unlock();
  call_.Propagate(std::move(last));
}

}  // namespace milieu::server
