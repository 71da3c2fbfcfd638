#include "server/sessions/runtime/session_executor.h"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "server/base/log.h"
#include "server/base/resources/work_guards.h"

namespace milieu::server {
namespace {

// The memory that a call takes beyond its message.
constexpr size_t kCallOverhead = 4 * kKiB;

}  // namespace

SessionExecutor::SessionExecutor(StoredSessionName name, const Limits& limits,
                                 WorkerPool& workers, Hooks hooks)
    : id_(std::move(name.id)),
      key_(name.key),
      strand_(std::make_shared<Strand>(workers)),
      waiting_bytes_(limits.waiting_bytes),
      hooks_(std::move(hooks)) {}

template <typename Work>
void SessionExecutor::RunOnSession(Work work) {
  if (!session_ || !refusal().ok()) return;
  try {
    const StopGuard guard([this] {
      const Instant stop_after = stop_after_;
      return stop_after != Instant::max() && Now() > stop_after
                 ? refusal()
                 : absl::OkStatus();
    });
    work();
    if (!session_) return;
    session_->Persist();
    ScheduleSlice();
  } catch (const std::bad_alloc&) {
    Fail("the server ran out of memory");
  } catch (const std::exception& error) {
    Fail(error.what());
  }
}

void SessionExecutor::Fail(const std::string& problem) {
  intact_ = false;
  if (!refusal().ok()) return;  // Close() has stopped the work.
  if (hooks_.reload) return SetAside(problem);
  Log(LogLevel::kError, "a session failed",
      {{"session", id_}, {"error", problem}});
  hooks_.failed(*this);
  Close(v1::StreamEnd::REASON_FAILED,
        absl::InternalError(
            fmt::format("session \"{}\" failed: {}", id_, problem)));
}

void SessionExecutor::SetAside(const std::string& problem) {
  Log(LogLevel::kError, "a session is set aside",
      {{"session", id_}, {"error", problem}});
  {
    const MutexLock lock(mutex_);
    description_.set_state(v1::Session::STATE_FAILED);
    description_.set_problem(problem);
    description_.clear_asleep();
    description_.clear_recovering();
    description_.clear_overloaded();
    description_.clear_recording();
  }
  Close(v1::StreamEnd::REASON_FAILED,
        absl::FailedPreconditionError(fmt::format(
            "session: \"{}\" has been set aside, and can only be deleted: {}",
            id_, problem)));
}

std::shared_ptr<SessionExecutor> SessionExecutor::New(StoredSessionName name,
                                                      const Limits& limits,
                                                      WorkerPool& workers,
                                                      WorkerPool& encoders,
                                                      Hooks hooks) {
  std::shared_ptr<SessionExecutor> executor(
      new SessionExecutor(std::move(name), limits, workers, std::move(hooks)));
  executor->broadcaster_ = std::make_shared<Broadcaster>(
      encoders, limits, [weak = executor->weak_from_this()] {
        if (const std::shared_ptr<SessionExecutor> self = weak.lock())
          self->PublishOpening(0);
      });
  return executor;
}

std::shared_ptr<SessionExecutor> SessionExecutor::Create(SessionSetup setup,
                                                         WorkerPool& workers,
                                                         WorkerPool& encoders,
                                                         Hooks hooks) {
  std::shared_ptr<SessionExecutor> executor =
      New({setup.storage.key, setup.durable.source().id}, setup.limits, workers,
          encoders, std::move(hooks));
  executor->Install(std::move(setup));
  return executor;
}

std::shared_ptr<SessionExecutor> SessionExecutor::CreateUnloaded(
    const StoredSessionName& name, const Limits& limits, Claim characters,
    WorkerPool& workers, WorkerPool& encoders, Hooks hooks) {
  std::shared_ptr<SessionExecutor> executor =
      New(name, limits, workers, encoders, std::move(hooks));
  executor->sleeping_characters_.emplace(std::move(characters));
  const MutexLock lock(executor->mutex_);
  executor->description_.set_id(name.id);
  executor->description_.set_recovering(true);
  return executor;
}

void SessionExecutor::Resume(std::optional<SessionSummary> summary,
                             bool may_sleep, WakeCallback done) {
  strand_->Post([this, self = shared_from_this(), summary = std::move(summary),
                 may_sleep, done = std::move(done)]() mutable {
    if (summary && sleeping_characters_ && refusal().ok()) {
      const bool asleep = may_sleep && summary->at_rest &&
                          sleeping_characters_->Resize(summary->characters);
      MutexLock lock(mutex_);
      description_ = summary->description;
      description_.set_asleep(asleep);
      description_.set_recovering(!asleep);
      lock.Unlock();
      if (asleep) return done(absl::OkStatus());
    }
    // Without a summary, only the world can tell whether the session is idle.
    const bool sleep_at_once =
        may_sleep && !summary && !reloading_ && !session_;
    Recover(std::chrono::seconds(1),
            [this, sleep_at_once,
             done = std::move(done)](const absl::Status& status) mutable {
              if (status.ok() && sleep_at_once) SleepIfIdle({});
              done(status);
            });
  });
}

void SessionExecutor::Recover(Instant::duration pause, WakeCallback done) {
  constexpr Instant::duration kMaxPause = std::chrono::seconds(30);
  WhenAwake([this, pause, next_pause = std::min(2 * pause, kMaxPause),
             done = std::move(done)](const absl::Status& status) mutable {
    if (done) done(status);
    if (status.ok() || !refusal().ok()) return;
    strand_->PostAt(Now() + pause, [weak = weak_from_this(), next_pause] {
      if (const auto self = weak.lock(); self && self->Describe().recovering())
        self->Recover(next_pause, nullptr);
    });
  });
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
  reloading_ = true;
  hooks_.reload(
      key_, std::move(characters),
      [self = shared_from_this()] { return self->refusal(); },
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
  reloading_ = false;
  absl::Status status = refusal();
  if (!status.ok()) {
    setup = status;  // Frees the world before the `closed` tasks run.
    closings_.clear();
  } else if (setup.ok()) {
    Install(*std::move(setup));
    RunOnSession([] {});
  } else if (const std::string problem(setup.status().message());
             absl::IsUnavailable(setup.status()) ||
             absl::IsResourceExhausted(setup.status())) {
    Log(LogLevel::kError, "a session cannot be woken",
        {{"session", id_}, setup.status()});
    sleeping_characters_.emplace(std::move(characters));
    status = {setup.status().code(),
              fmt::format("session: \"{}\" cannot be woken: {}", id_, problem)};
    const MutexLock lock(mutex_);
    description_.set_problem(problem);
  } else {
    SetAside(problem);
    status = refusal();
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
  stop_after_ = Now() + std::chrono::milliseconds(500);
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
                            self->intact_, [finish] {});
    self->session_ = nullptr;
    self->sleeping_characters_.reset();
    if (self->reloading_) self->closings_.push_back(finish);
    for (WakeCallback& request : std::exchange(self->waiting_, {}))
      request(self->refusal());
  });
}

v1::Session SessionExecutor::Describe() const {
  const MutexLock lock(mutex_);
  v1::Session session = description_;
  session.set_subscribers(broadcaster_->subscribers());
  // A session that is held up cannot report that itself.
  if (session.state() == v1::Session::STATE_RUNNING &&
      next_tick_ < Now() - 2 * TickPacer::kMaxCatchUp)
    session.set_overloaded(true);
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
  if (description_.state() == v1::Session::STATE_FAILED) return;
  session_->Describe(description_);
  next_tick_ = session_->next_tick();
}

absl::Status SessionExecutor::refusal() const {
  const MutexLock lock(mutex_);
  return refusal_;
}

}  // namespace milieu::server
