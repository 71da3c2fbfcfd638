#include "server/sessions/runtime/session_executor.h"

#include <fmt/format.h>

#include <exception>
#include <utility>

#include "server/base/log.h"

namespace milieu::server {
namespace {

// The memory that a call takes beyond its message.
constexpr size_t kCallOverhead = 4 * kKiB;

}  // namespace

SessionExecutor::SessionExecutor(const SessionSetup& setup, WorkerPool& workers,
                                 Hooks hooks)
    : id_(setup.durable.source().id),
      key_(setup.storage.key),
      strand_(std::make_shared<Strand>(workers)),
      waiting_bytes_(setup.limits.waiting_bytes),
      hooks_(std::move(hooks)) {}

template <typename Work>
void SessionExecutor::RunOnSession(Work work) {
  if (!session_ || !refusal().ok()) return;
  try {
    work();
    if (!session_) return;
    session_->Persist();
    ScheduleSlice();
  } catch (const std::exception& error) {
    const std::string message =
        fmt::format("session \"{}\" failed: {}", id_, error.what());
    Log(LogLevel::kError, "a session failed",
        {{"session", id_}, {"error", error.what()}});
    hooks_.failed(*this);
    Close(v1::StreamEnd::REASON_FAILED, absl::InternalError(message));
  }
}

std::shared_ptr<SessionExecutor> SessionExecutor::Create(SessionSetup setup,
                                                         WorkerPool& workers,
                                                         WorkerPool& encoders,
                                                         Hooks hooks) {
  std::shared_ptr<SessionExecutor> executor(
      new SessionExecutor(setup, workers, std::move(hooks)));
  executor->broadcaster_ = std::make_shared<Broadcaster>(
      encoders, setup.limits, [weak = executor->weak_from_this()] {
        if (const std::shared_ptr<SessionExecutor> self = weak.lock())
          self->PublishOpening(0);
      });
  executor->Install(std::move(setup));
  return executor;
}

void SessionExecutor::Install(SessionSetup setup) {
  const auto post = [weak = weak_from_this()](Task task) {
    const std::shared_ptr<SessionExecutor> self = weak.lock();
    if (!self) return;
    self->strand_->Post([self, task = std::move(task)]() mutable {
      self->RunOnSession([&] {
        task();
        self->UpdateDescription();
      });
    });
  };
  session_ = std::make_unique<Session>(std::move(setup), broadcaster_, post);
  UpdateDescription();
}

void SessionExecutor::Start() {
  strand_->Post([self = shared_from_this()] {
    self->RunOnSession([&] { self->RunSlice(); });
  });
}

void SessionExecutor::Submit(size_t request_bytes, Call call, Job job) {
  Claim claim(waiting_bytes_);
  if (!claim.Resize(request_bytes + kCallOverhead)) {
    call.Fail(absl::ResourceExhaustedError(fmt::format(
        "session: too many requests are waiting for \"{}\"; try again", id_)));
    return;
  }
  strand_->Post([self = shared_from_this(), call = std::move(call),
                 job = std::move(job), claim = std::move(claim)]() mutable {
    self->WhenAwake(
        [executor = self.get(), call = std::move(call), job = std::move(job),
         claim = std::move(claim)](const absl::Status& awake) mutable {
          if (call.cancelled()) return call.Fail(absl::CancelledError());
          if (!awake.ok()) return call.Fail(awake);
          executor->RunOnSession([&] {
            job(*executor->session_, std::move(call), std::move(claim));
          });
          if (call.open()) call.Fail(executor->refusal());
        });
  });
}

void SessionExecutor::Wake(Task then) {
  strand_->Post([self = shared_from_this(), then = std::move(then)]() mutable {
    self->WhenAwake(
        [then = std::move(then)](const absl::Status&) mutable { then(); });
  });
}

void SessionExecutor::WhenAwake(WakeCallback request) {
  last_used_ = Now();
  if (session_ || !refusal().ok()) return request(refusal());
  waiting_.push_back(std::move(request));
  if (!sleeping_characters_) return;
  Claim characters = *std::move(sleeping_characters_);
  sleeping_characters_.reset();
  hooks_.reload(
      key_, std::move(characters),
      [self = shared_from_this()](absl::StatusOr<SessionSetup> setup,
                                  Claim characters) {
        self->strand_->Post([self, setup = std::move(setup),
                             characters = std::move(characters)]() mutable {
          self->FinishWake(std::move(setup), std::move(characters));
        });
      });
}

void SessionExecutor::FinishWake(absl::StatusOr<SessionSetup> setup,
                                 Claim characters) {
  absl::Status status = refusal();
  status.Update(setup.status());
  if (status.ok()) {
    Install(*std::move(setup));
    RunOnSession([] {});
  } else if (refusal().ok()) {
    Log(LogLevel::kError, "a session cannot be woken",
        {{"session", id_}, status});
    sleeping_characters_.emplace(std::move(characters));
    status = {status.code(), fmt::format("session: \"{}\" cannot be woken: {}",
                                         id_, std::string(status.message()))};
  }
  for (WakeCallback& request : std::exchange(waiting_, {})) request(status);
}

void SessionExecutor::SleepIfIdle(Instant::duration idle_time) {
  if (Describe().asleep()) return;
  strand_->Post([self = shared_from_this(), idle_time] {
    self->RunOnSession([&] {
      if (!self->session_->idle()) self->last_used_ = Now();
      if (Now() - self->last_used_ < idle_time || !self->session_->TryEvict())
        return;
      self->sleeping_characters_.emplace(self->session_->TakeCharacters());
      self->session_ = nullptr;
      self->broadcaster_->ClearEvents();
      const MutexLock lock(self->mutex_);
      self->description_.set_asleep(true);
    });
  });
}

void SessionExecutor::NotifyInput() {
  strand_->Post([self = shared_from_this()] {
    self->RunOnSession([&] { self->session_->ProcessParticipantInput(); });
  });
}

void SessionExecutor::PublishOpening(uint64_t echo) {
  strand_->Post([self = shared_from_this(), echo] {
    self->RunOnSession([&] { self->session_->PublishOpening(echo); });
  });
}

void SessionExecutor::Close(v1::StreamEnd::Reason reason,
                            const absl::Status& refusal, Task closed) {
  {
    const MutexLock lock(mutex_);
    refusal_.Update(refusal);
  }
  v1::StreamEnd end;
  end.set_reason(reason);
  end.set_message(std::string(refusal.message()));
  broadcaster_->End(std::move(end));

  strand_->Post([self = shared_from_this(), reason,
                 closed = std::move(closed)]() mutable {
    // The deleter runs `closed` once both this task and the session's last
    // write have dropped the pointer.
    const std::shared_ptr<void> finish(
        nullptr, [closed = std::make_shared<Task>(std::move(closed))](void*) {
          if (*closed) (*closed)();
        });
    if (self->session_)
      self->session_->Close(self->refusal(),
                            reason == v1::StreamEnd::REASON_SHUTDOWN,
                            [finish] {});
    self->session_ = nullptr;
    self->sleeping_characters_.reset();
  });
}

v1::Session SessionExecutor::Describe() const {
  const MutexLock lock(mutex_);
  v1::Session session = description_;
  session.set_subscribers(broadcaster_->subscribers());
  return session;
}

void SessionExecutor::RunSlice() {
  session_->Advance(Now() + kTimeSlice);
  UpdateDescription();
  session_->AnswerSteps();
}

void SessionExecutor::ScheduleSlice() {
  const std::optional<Instant> when = session_->NextWork();
  if (!when || (next_slice_ && *next_slice_ <= *when)) return;
  next_slice_ = when;
  Task slice = [weak = weak_from_this(), when] {
    const std::shared_ptr<SessionExecutor> self = weak.lock();
    if (!self || self->next_slice_ != when) return;
    self->next_slice_.reset();
    self->RunOnSession([&] { self->RunSlice(); });
  };
  if (*when <= Now()) {
    strand_->Post(std::move(slice));
  } else {
    strand_->PostAt(*when, std::move(slice));
  }
}

void SessionExecutor::UpdateDescription() {
  const MutexLock lock(mutex_);
  session_->Describe(description_);
}

absl::Status SessionExecutor::refusal() const {
  const MutexLock lock(mutex_);
  return refusal_;
}

}  // namespace milieu::server
