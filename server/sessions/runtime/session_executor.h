#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_EXECUTOR_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_EXECUTOR_H_

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/any_invocable.h"
#include "absl/status/status.h"
#include "server/base/call.h"
#include "server/base/mutex.h"
#include "server/base/resources/quota.h"
#include "server/base/strand.h"
#include "server/base/worker_pool.h"
#include "server/sessions/persistence/checkpoint_data.h"
#include "server/sessions/runtime/session.h"
#include "server/streaming/broadcaster.h"

namespace milieu::server {

// Runs one Session on a strand of the shared worker pool. Requests are handled
// in order, between time slices of ticks. It also unloads a stored session that
// is idle, reloads it on the next request, and sets it aside if it fails.
// Thread-safe.
class SessionExecutor : public std::enable_shared_from_this<SessionExecutor> {
 public:
  // Handles one request on the session's strand. `claim` is the request's share
  // of the session's queue limit.
  using Job = absl::AnyInvocable<void(Session&, Call call, Claim claim)>;
  // Receives a reloaded session's setup. After an error it receives the claim
  // on the session's characters back. UNAVAILABLE and RESOURCE_EXHAUSTED are
  // temporary, and any other error sets the session aside.
  using ReloadCallback =
      absl::AnyInvocable<void(absl::StatusOr<SessionSetup>, Claim)>;
  // Receives OK once the session is awake, or else the reason why it cannot be
  // used.
  using WakeCallback = absl::AnyInvocable<void(const absl::Status&)>;

  // Callbacks to the executor's owner. Neither may block.
  struct Hooks {
    // Called when a session that has no store has failed.
    absl::AnyInvocable<void(const SessionExecutor&)> failed;
    // Reloads a session from the store, and is null if there is no store. The
    // claim is the session's share of the character quota. The reload must stop
    // once `check` returns an error.
    absl::AnyInvocable<void(
        SessionKey, Claim, std::function<absl::Status()> check, ReloadCallback)>
        reload;
  };

  static std::shared_ptr<SessionExecutor> Create(SessionSetup setup,
                                                 WorkerPool& workers,
                                                 WorkerPool& encoders,
                                                 Hooks hooks);

  // Creates the executor of a session that is only in the store. It is
  // `recovering` until Resume() or a request has dealt with it. `characters` is
  // an empty claim.
  static std::shared_ptr<SessionExecutor> CreateUnloaded(
      const StoredSessionName& name, const Limits& limits, Claim characters,
      WorkerPool& workers, WorkerPool& encoders, Hooks hooks);
  // Takes up an unloaded session. With `may_sleep`, one that is at rest stays
  // asleep. Any other is reloaded, with retries after a temporary error. `done`
  // receives the outcome of the first attempt.
  void Resume(std::optional<SessionSummary> summary, bool may_sleep,
              WakeCallback done);
  // Lists the session as failed, and refuses all requests for it.
  void SetAside(const std::string& problem);

  // Starts running ticks.
  void Start();

  // Queues `job`, or fails `call` if too many requests are waiting.
  void Submit(size_t request_bytes, Call call, Job job);
  // Submits a request to Session::Handle(), or else to Session::SubmitChange().
  template <typename Request>
  void SubmitRequest(Request request, Call call);
  // Submits a request to Session::HandleRecording().
  template <typename Request, typename Response>
  void SubmitRecordingRequest(Request request, Call call);

  // Tells the session that a participant's inbox has new input.
  void NotifyInput();
  // Calls Session::PublishOpening() on the strand.
  void PublishOpening(uint64_t echo);

  // Reloads the session if it is asleep. `then` runs once the session is awake
  // or the reload has failed.
  void Wake(Task then);
  // Unloads the session from memory if it has been idle for `idle_time` and is
  // fully stored. The next request reloads it. Call it periodically, and only
  // if the server has a store.
  void SleepIfIdle(Instant::duration idle_time);

  // Ends the session. Its streams end with `reason`, and all other calls fail
  // with `refusal`. `closed` runs once the world has been freed and, for
  // REASON_SHUTDOWN, stored. Work that is in progress gets half a second to
  // finish, and is then stopped.
  void Close(v1::StreamEnd::Reason reason, const absl::Status& refusal,
             Task closed = nullptr);

  const std::string& id() const { return id_; }
  SessionKey key() const { return key_; }
  // Returns the session's state as of the latest request or time slice, without
  // waiting for the strand.
  v1::Session Describe() const;

 private:
  SessionExecutor(StoredSessionName name, const Limits& limits,
                  WorkerPool& workers, Hooks hooks);
  static std::shared_ptr<SessionExecutor> New(StoredSessionName name,
                                              const Limits& limits,
                                              WorkerPool& workers,
                                              WorkerPool& encoders,
                                              Hooks hooks);

  // Constructs `session_`.
  void Install(SessionSetup setup);
  // Runs `request` now if the session is in memory or closed. Otherwise starts
  // a reload, and runs `request` when the reload ends.
  void WhenAwake(WakeCallback request);
  void FinishWake(absl::StatusOr<SessionSetup> setup, Claim characters);
  // Reloads the session, and tries again after `pause` if that fails for now.
  void Recover(Instant::duration pause, WakeCallback done);
  // Handles an exception from the session's work.
  void Fail(const std::string& problem);
  // Runs `work` if the session is in memory and open, then lets the session
  // write to the store, and schedules the next time slice. Call it on the
  // strand. An exception ends the session, because the world may be half
  // changed.
  template <typename Work>
  void RunOnSession(Work work);
  // Runs the ticks that are due, for up to kTimeSlice.
  void RunSlice();
  void ScheduleSlice();
  void UpdateDescription();
  absl::Status refusal() const;

  const std::string id_;
  const SessionKey key_;
  const std::shared_ptr<Strand> strand_;
  const Quota waiting_bytes_;
  std::shared_ptr<Broadcaster> broadcaster_;

  mutable Mutex mutex_;
  v1::Session description_ ABSL_GUARDED_BY(mutex_);
  Instant next_tick_ ABSL_GUARDED_BY(mutex_) = Instant::max();
  // OK until the session is closed, and then the error for all requests.
  absl::Status refusal_ ABSL_GUARDED_BY(mutex_);
  // The time after which the session's work is stopped.
  std::atomic<Instant> stop_after_ = Instant::max();

  // The members below are used only on the strand.
  Hooks hooks_;
  // Null while the session sleeps, and once it is closed.
  std::unique_ptr<Session> session_;
  // False once an exception may have left the world half changed.
  bool intact_ = true;
  Instant last_used_ = Now();
  // The session's claim on the character quota. Set only while the session
  // sleeps and no reload has started.
  std::optional<Claim> sleeping_characters_;
  // The requests that wait for a reload.
  std::vector<WakeCallback> waiting_;
  bool reloading_ = false;
  // Dropping these runs the `closed` tasks that wait for the reload to stop.
  std::vector<std::shared_ptr<void>> closings_;
  std::optional<Instant> next_slice_;
};

template <typename Request>
void SessionExecutor::SubmitRequest(Request request, Call call) {
  const size_t bytes = request.ByteSizeLong();
  if constexpr (requires(Session& session) { session.Handle(request); }) {
    Submit(bytes, std::move(call),
           [request = std::move(request)](Session& session, Call call,
                                          Claim /*claim*/) {
             call.Reply(session.Handle(request));
           });
  } else {
    Submit(bytes, std::move(call),
           [this, request = std::move(request)](Session& session, Call call,
                                                Claim claim) mutable {
             absl::Status refusal = session.CheckRate(request);
             session.SubmitChange(
                 std::move(request),
                 [this, call = std::move(call),
                  claim = std::move(claim)](const auto& response) mutable {
                   // Update the description before replying, so that a caller
                   // that lists the sessions next sees the change.
                   UpdateDescription();
                   call.Reply(response);
                 },
                 std::move(refusal));
           });
  }
}

template <typename Request, typename Response>
void SessionExecutor::SubmitRecordingRequest(Request request, Call call) {
  Submit(0, std::move(call),
         [this, request = std::move(request)](Session& session, Call call,
                                              Claim claim) {
           session.HandleRecording(
               request,
               [self = shared_from_this(), call = std::move(call),
                claim = std::move(claim)](
                   const absl::StatusOr<v1::Recording>& recording) mutable {
                 Response response;
                 if (recording.ok()) *response.mutable_recording() = *recording;
                 // Reply on the strand, after the description has been updated.
                 self->strand_->Post([self, call = std::move(call),
                                      status = recording.status(),
                                      response]() mutable {
                   if (self->session_) self->UpdateDescription();
                   call.Reply(status.ok() ? absl::StatusOr<Response>(response)
                                          : status);
                 });
               });
         });
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_EXECUTOR_H_
