#include "server/cluster/routing/routed_call.h"

#include "server/base/limits.h"

namespace milieu::server {
namespace {

constexpr size_t kMostInputBytes = 2 * kMaxMessageBytes;
constexpr size_t kInputOverhead = 256;

}  // namespace

Errand::Errand(Grant grant, std::unique_ptr<Request> request, Call call,
               Claim place, bool forwarded)
    : grant_(std::move(grant)),
      request_(std::move(request)),
      session_(SessionIdOf(*request_)),
      forwarded_(forwarded),
      place_(std::move(place)),
      call_(std::move(call)) {}

std::shared_ptr<Errand> Errand::Create(Grant grant,
                                       std::unique_ptr<Request> request,
                                       Call call, Claim place, bool forwarded) {
  std::shared_ptr<Errand> errand(new Errand(std::move(grant),
                                            std::move(request), std::move(call),
                                            std::move(place), forwarded));
  const std::weak_ptr<Errand> weak = errand;
  errand->call_.Listen([weak](std::optional<std::string_view> input) {
    if (const auto self = weak.lock()) self->Receive(input);
  });
  errand->call_.WhenCancelled([weak] {
    if (const auto self = weak.lock()) self->Cancel();
  });
  return errand;
}

void Errand::Attempt(absl::FunctionRef<void(Call)> start, Tap::Ender ended) {
  const std::shared_ptr<Errand> self = shared_from_this();
  const auto tap = std::make_shared<Tap>(
      [self](Payload message, Task written) {
        std::unique_lock lock(self->mutex_);
        self->answered_ = true;
        lock.unlock();
        self->call_.Write(std::move(message), std::move(written));
      },
      [self, ended = std::move(ended)](absl::StatusOr<Payload> last) mutable {
        std::unique_lock lock(self->mutex_);
        ++self->attempts_ended_;
        self->attempt_ = nullptr;
        lock.unlock();
        ended(std::move(last));
      });
  std::unique_lock lock(mutex_);
  const int ended_before = attempts_ended_;
  lock.unlock();
  start(Call(tap, encoding()));

  lock.lock();
  if (attempts_ended_ != ended_before) return;
  attempt_ = tap;
  const bool hopeless = cancelled_ || input_bytes_ > kMostInputBytes;
  for (size_t i = 0; !hopeless && i < inputs_.size(); ++i)
    tap->Receive(inputs_[i]);
  lock.unlock();
  if (hopeless) tap->Cancel();
}

bool Errand::fresh() const {
  const std::lock_guard lock(mutex_);
  return !answered_ && input_bytes_ <= kMostInputBytes;
}

void Errand::Receive(std::optional<std::string_view> input) {
  const std::lock_guard lock(mutex_);
  if (attempt_) attempt_->Receive(input);
  if (attempt_ && answered_) return inputs_.clear();
  input_bytes_ += input.value_or("").size() + kInputOverhead;
  if (input_bytes_ <= kMostInputBytes) inputs_.emplace_back(input);
}

void Errand::Cancel() {
  std::unique_lock lock(mutex_);
  cancelled_ = true;
  const std::shared_ptr<Tap> tap = attempt_;
  lock.unlock();
  if (tap) tap->Cancel();
}

}  // namespace milieu::server
