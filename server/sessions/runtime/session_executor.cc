#include "server/sessions/runtime/session_executor.h"

#include <fmt/core.h>

#include <exception>
#include <utility>

#include "server/base/log.h"

namespace milieu::server {
namespace {

// What a call takes besides its message.
constexpr size_t kCallBytes = 4 * kKiB;

}  // namespace

Runner::Runner(const SessionPlan& plan, WorkerPool& workers, Hooks hooks)
    : id_(plan.ledger.source().id),
      key_(plan.storage.key),
      strand_(std::make_shared<Strand>(workers)),
      waiting_bytes_(plan.limits.waiting_bytes),
      hooks_(std::move(hooks)) {}

template <typename Work>
void Runner::Turn(Work work) {
  if (!session_ || !refusal().ok()) return;
  try {
    work();
    if (!session_) return;
    session_->Persist();
    PlanSlice();
  } catch (const std::exception& error) {
    const std::string message =
        fmt::format("session \"{}\" failed: {}", id_, error.what());
    Log(LogLevel::kError, "a session failed",
        {{"session", id_}, {"error", error.what()}});
    hooks_.failed(*this);
    Close(v1::StreamEnd::REASON_FAILED, absl::InternalError(message));
  }
}

std::shared_ptr<Runner> Runner::Create(SessionPlan plan, WorkerPool& workers,
                                       WorkerPool& encoders, Hooks hooks) {
  std::shared_ptr<Runner> runner(new Runner(plan, workers, std::move(hooks)));
  runner->feed_ = std::make_shared<Feed>(
      encoders, plan.limits, [weak = runner->weak_from_this()] {
        if (const std::shared_ptr<Runner> self = weak.lock()) self->Reopen(0);
      });
  runner->Host(std::move(plan));
  return runner;
}

void Runner::Host(SessionPlan plan) {
  const auto post = [weak = weak_from_this()](Task task) {
    const std::shared_ptr<Runner> self = weak.lock();
    if (!self) return;
    self->strand_->Post([self, task = std::move(task)]() mutable {
      self->Turn([&] {
        task();
        self->UpdateDescription();
      });
    });
  };
  session_ = std::make_unique<Session>(std::move(plan), feed_, post);
  UpdateDescription();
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
    self->WhenAwake(
        [runner = self.get(), call = std::move(call), job = std::move(job),
         place = std::move(place)](const absl::Status& awake) mutable {
          if (call.cancelled()) return call.Fail(absl::CancelledError());
          if (!awake.ok()) return call.Fail(awake);
          runner->Turn([&] {
            job(*runner->session_, std::move(call), std::move(place));
          });
          if (call.open()) call.Fail(runner->refusal());
        });
  });
}

void Runner::Rouse(Task then) {
  strand_->Post([self = shared_from_this(), then = std::move(then)]() mutable {
    self->WhenAwake(
        [then = std::move(then)](const absl::Status&) mutable { then(); });
  });
}

void Runner::WhenAwake(Waiting request) {
  last_used_ = Now();
  if (session_ || !refusal().ok()) return request(refusal());
  waiting_.push_back(std::move(request));
  if (!sleepers_) return;
  Claim characters = *std::move(sleepers_);
  sleepers_.reset();
  hooks_.revive(
      key_, std::move(characters),
      [self = shared_from_this()](absl::StatusOr<SessionPlan> plan,
                                  Claim characters) {
        self->strand_->Post([self, plan = std::move(plan),
                             characters = std::move(characters)]() mutable {
          self->Wake(std::move(plan), std::move(characters));
        });
      });
}

void Runner::Wake(absl::StatusOr<SessionPlan> plan, Claim characters) {
  absl::Status status = refusal();
  status.Update(plan.status());
  if (status.ok()) {
    Host(*std::move(plan));
    Turn([] {});
  } else if (refusal().ok()) {
    Log(LogLevel::kError, "a session cannot be woken",
        {{"session", id_}, status});
    sleepers_.emplace(std::move(characters));
    status = {status.code(), fmt::format("session: \"{}\" cannot be woken: {}",
                                         id_, std::string(status.message()))};
  }
  for (Waiting& request : std::exchange(waiting_, {})) request(status);
}

void Runner::ConsiderSleep(Instant::duration patience) {
  if (Describe().asleep()) return;
  strand_->Post([self = shared_from_this(), patience] {
    self->Turn([&] {
      if (!self->session_->idle()) self->last_used_ = Now();
      if (Now() - self->last_used_ < patience || !self->session_->Stow())
        return;
      self->sleepers_.emplace(self->session_->TakeCharacters());
      self->session_ = nullptr;
      self->feed_->Forget();
      const std::lock_guard lock(self->mutex_);
      self->description_.set_asleep(true);
    });
  });
}

void Runner::Poke() {
  strand_->Post([self = shared_from_this()] {
    self->Turn([&] { self->session_->HearParticipants(); });
  });
}

void Runner::Reopen(uint64_t echo) {
  strand_->Post([self = shared_from_this(), echo] {
    self->Turn([&] { self->session_->PublishOpening(echo); });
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
    self->sleepers_.reset();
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
  const std::lock_guard lock(mutex_);
  session_->Describe(description_);
}

absl::Status Runner::refusal() const {
  const std::lock_guard lock(mutex_);
  return refusal_;
}

}  // namespace milieu::server
