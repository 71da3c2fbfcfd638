#include "server/sessions/runner.h"

#include <fmt/core.h>
#include <spdlog/spdlog.h>

#include <exception>
#include <utility>

namespace milieu::server {
namespace {

// What a call takes besides its message.
constexpr size_t kCallBytes = 4 * kKiB;

}  // namespace

Runner::Runner(const SessionPlan& plan, WorkerPool& workers,
               OnFailure on_failure)
    : id_(plan.id),
      key_(plan.storage.key),
      strand_(std::make_shared<Strand>(workers)),
      waiting_bytes_(plan.limits.waiting_bytes),
      on_failure_(std::move(on_failure)) {}

template <typename Work>
void Runner::Turn(Work work) {
  if (!refusal().ok()) return;
  try {
    work();
    session_->Persist();
    PlanSlice();
  } catch (const std::exception& error) {
    const std::string message =
        fmt::format("session \"{}\" failed: {}", id_, error.what());
    spdlog::error("{}", message);
    on_failure_(*this);
    Close(v1::StreamEnd::REASON_FAILED, absl::InternalError(message));
  }
}

std::shared_ptr<Runner> Runner::Create(SessionPlan plan, WorkerPool& workers,
                                       WorkerPool& encoders,
                                       OnFailure on_failure) {
  std::shared_ptr<Runner> runner(
      new Runner(plan, workers, std::move(on_failure)));
  runner->feed_ = std::make_shared<Feed>(
      encoders, plan.limits, [weak = runner->weak_from_this()] {
        const std::shared_ptr<Runner> self = weak.lock();
        if (!self) return;
        self->strand_->Post(
            [self] { self->Turn([&] { self->session_->PublishOpening(); }); });
      });
  const auto post = [weak = runner->weak_from_this()](Task task) {
    const std::shared_ptr<Runner> self = weak.lock();
    if (!self) return;
    self->strand_->Post([self, task = std::move(task)]() mutable {
      self->Turn([&] {
        task();
        self->UpdateDescription();
      });
    });
  };
  runner->session_ =
      std::make_unique<Session>(std::move(plan), runner->feed_, post);
  runner->UpdateDescription();
  return runner;
}

void Runner::Start() {
  strand_->Post(
      [self = shared_from_this()] { self->Turn([&] { self->RunSlice(); }); });
}

void Runner::Submit(size_t request_bytes, Call call, Job job) {
  Claim place(waiting_bytes_);
  if (!place.Resize(request_bytes + kCallBytes)) {
    call.Fail(absl::ResourceExhaustedError(fmt::format(
        "session: too many requests are waiting for \"{}\"; try again", id_)));
    return;
  }
  strand_->Post([self = shared_from_this(), call = std::move(call),
                 job = std::move(job), place = std::move(place)]() mutable {
    if (call.cancelled()) {
      call.Fail(absl::CancelledError());
      return;
    }
    self->Turn(
        [&] { job(*self->session_, std::move(call), std::move(place)); });
    if (call.open()) call.Fail(self->refusal());
  });
}

void Runner::Poke() {
  strand_->Post([self = shared_from_this()] {
    self->Turn([&] { self->session_->HearParticipants(); });
  });
}

void Runner::Close(v1::StreamEnd::Reason reason, const absl::Status& refusal,
                   Task closed) {
  {
    const std::lock_guard lock(mutex_);
    refusal_.Update(refusal);
  }
  v1::StreamEnd end;
  end.set_reason(reason);
  end.set_message(std::string(refusal.message()));
  feed_->End(std::move(end));

  strand_->Post([self = shared_from_this(), reason,
                 closed = std::move(closed)]() mutable {
    // Runs once both the session and its last write have let go of it.
    const std::shared_ptr<void> finish(
        nullptr, [closed = std::make_shared<Task>(std::move(closed))](void*) {
          if (*closed) (*closed)();
        });
    if (self->session_)
      self->session_->Close(self->refusal(),
                            reason == v1::StreamEnd::REASON_SHUTDOWN,
                            [finish] {});
    self->session_ = nullptr;
  });
}

v1::Session Runner::Describe() const {
  const std::lock_guard lock(mutex_);
  v1::Session session = description_;
  session.set_subscribers(feed_->subscribers());
  return session;
}

void Runner::RunSlice() {
  session_->Advance(Now() + kSlice);
  UpdateDescription();
  session_->AnswerSteps();
}

void Runner::PlanSlice() {
  const std::optional<Instant> when = session_->NextWork();
  if (!when || (next_slice_ && *next_slice_ <= *when)) return;
  next_slice_ = when;
  Task slice = [weak = weak_from_this(), when] {
    const std::shared_ptr<Runner> self = weak.lock();
    if (!self || self->next_slice_ != when) return;
    self->next_slice_.reset();
    self->Turn([&] { self->RunSlice(); });
  };
  if (*when <= Now()) {
    strand_->Post(std::move(slice));
  } else {
    strand_->PostAt(*when, std::move(slice));
  }
}

void Runner::UpdateDescription() {
  v1::Session description = session_->Describe();
  const std::lock_guard lock(mutex_);
  description_ = std::move(description);
}

absl::Status Runner::refusal() const {
  const std::lock_guard lock(mutex_);
  return refusal_;
}

}  // namespace milieu::server
