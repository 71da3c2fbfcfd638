#include "server/base/reply_queue.h"

namespace milieu::server {

bool ReplyQueue::Send(const google::protobuf::Message& message) {
  constexpr size_t kMaxWaiting = 1000;
  MutexLock lock(mutex_);
  if (last_) return true;
  if (waiting_.size() >= kMaxWaiting) return false;
  waiting_.push_back(Encode(message, encoding_));
  if (std::exchange(writing_, true)) return true;
  lock.Unlock();
  WriteNext();
  return true;
}

void ReplyQueue::Answer(const google::protobuf::Message& last) {
  End(Encode(last, encoding_));
}

void ReplyQueue::Fail(const absl::Status& error) { End(error); }

void ReplyQueue::End(absl::StatusOr<Payload> last) {
  MutexLock lock(mutex_);
  if (last_) return;
  last_ = std::move(last);
  if (std::exchange(writing_, true)) return;
  lock.Unlock();
  WriteNext();
}

void ReplyQueue::WriteNext() {
  MutexLock lock(mutex_);
  if (call_.cancelled()) waiting_.clear();
  writing_ = !waiting_.empty() || last_;
  if (!waiting_.empty()) {
    Payload next = std::move(waiting_.front());
    waiting_.pop_front();
    lock.Unlock();
    call_.Write(std::move(next),
                [self = shared_from_this()] { self->WriteNext(); });
  } else if (last_) {
    const absl::StatusOr<Payload> last = *last_;
    lock.Unlock();
    if (last.ok()) {
      call_.Answer(*last);
    } else {
      call_.Fail(last.status());
    }
  }
}

}  // namespace milieu::server
