#include "server/cluster/routing/routed_call.h"

#include "server/base/limits.h"

namespace milieu::server {
namespace {

constexpr size_t kMaxInputBytes = 2 * kMaxMessageBytes;
constexpr size_t kInputOverhead = 256;

}  // namespace

RoutedCall::RoutedCall(Grant grant, std::unique_ptr<Request> request, Call call,
                       Claim claim, bool forwarded)
    : grant_(std::move(grant)),
      request_(std::move(request)),
      session_(SessionIdOf(*request_)),
      forwarded_(forwarded),
      claim_(std::move(claim)),
      call_(std::move(call)) {}

std::shared_ptr<RoutedCall> RoutedCall::Create(Grant grant,
                                               std::unique_ptr<Request> request,
                                               Call call, Claim claim,
                                               bool forwarded) {
  std::shared_ptr<RoutedCall> routed(
      new RoutedCall(std::move(grant), std::move(request), std::move(call),
                     std::move(claim), forwarded));
  const std::weak_ptr<RoutedCall> weak = routed;
  routed->call_.Listen([weak](std::optional<std::string_view> input) {
    if (const auto self = weak.lock()) self->Receive(input);
  });
  routed->call_.WhenCancelled([weak] {
    if (const auto self = weak.lock()) self->Cancel();
  });
  return routed;
}

void RoutedCall::Attempt(absl::FunctionRef<void(Call)> start,
                         CallbackResponder::FinishCallback ended) {
  const std::shared_ptr<RoutedCall> self = shared_from_this();
  const auto responder = std::make_shared<CallbackResponder>(
      [self](Payload message, Task written) {
        MutexLock lock(self->mutex_);
        self->answered_ = true;
        lock.Unlock();
        self->call_.Write(std::move(message), std::move(written));
      },
      [self, ended = std::move(ended)](absl::StatusOr<Payload> last) mutable {
        MutexLock lock(self->mutex_);
        ++self->attempts_ended_;
        self->attempt_ = nullptr;
        lock.Unlock();
        ended(std::move(last));
      });
  MutexLock lock(mutex_);
  const int ended_before = attempts_ended_;
  lock.Unlock();
  start(Call(responder, encoding()));

  lock.Lock();
  if (attempts_ended_ != ended_before) return;
  attempt_ = responder;
  const bool must_cancel = cancelled_ || input_bytes_ > kMaxInputBytes;
  for (size_t i = 0; !must_cancel && i < inputs_.size(); ++i)
    responder->Receive(inputs_[i]);
  lock.Unlock();
  if (must_cancel) responder->Cancel();
}

bool RoutedCall::can_retry() const {
  const MutexLock lock(mutex_);
  return !answered_ && input_bytes_ <= kMaxInputBytes;
}

void RoutedCall::Receive(std::optional<std::string_view> input) {
  const MutexLock lock(mutex_);
  if (attempt_) attempt_->Receive(input);
  if (attempt_ && answered_) return inputs_.clear();
  input_bytes_ += input.value_or("").size() + kInputOverhead;
  if (input_bytes_ <= kMaxInputBytes) inputs_.emplace_back(input);
}

void RoutedCall::Cancel() {
  MutexLock lock(mutex_);
  cancelled_ = true;
  const std::shared_ptr<CallbackResponder> responder = attempt_;
  lock.Unlock();
  if (responder) responder->Cancel();
}

}  // namespace milieu::server
