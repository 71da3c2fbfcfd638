#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_EXECUTOR_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_SESSION_EXECUTOR_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/any_invocable.h"
#include "absl/status/status.h"
#include "server/base/call.h"
#include "server/base/mutex.h"
#include "server/base/quota.h"
#include "server/base/strand.h"
#include "server/base/worker_pool.h"
#include "server/sessions/runtime/session.h"
#include "server/streaming/broadcaster.h"

namespace milieu::server {

// Runs one Session on a strand of the shared worker pool. Requests are handled
// in order, between time slices of ticks. It also unloads a stored session that
// is idle, and reloads the session on the next request. Thread-safe.
class SessionExecutor : public std::enable_shared_from_this<SessionExecutor> {
 public:
  // Handles one request on the session's strand. `claim` is the request's share
  // of the session's queue limit.
  using Job = absl::AnyInvocable<void(Session&, Call call, Claim claim)>;
  // Receives a reloaded session's setup. After an error it receives the claim
  // on the session's characters back.
  using ReloadCallback =
      absl::AnyInvocable<void(absl::StatusOr<SessionSetup>, Claim)>;

  // Callbacks to the executor's owner. Neither may block.
  struct Hooks {
    // Called when the session has failed, and will take no more requests.
    absl::AnyInvocable<void(const SessionExecutor&)> failed;
    // Reloads a sleeping session from the store. The claim is the session's
    // share of the character quota.
    absl::AnyInvocable<void(SessionKey, Claim, ReloadCallback)> reload;
  };

  static std::shared_ptr<SessionExecutor> Create(SessionSetup setup,
                                                 WorkerPool& workers,
                                                 WorkerPool& encoders,
                                                 Hooks hooks);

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
  // REASON_SHUTDOWN, stored.
  void Close(v1::StreamEnd::Reason reason, const absl::Status& refusal,
             Task closed = nullptr);

  const std::string& id() const { return id_; }
  SessionKey key() const { return key_; }
  // Returns the session's state as of the latest request or time slice, without
  // waiting for the strand.
  v1::Session Describe() const;

 private:
  // Receives OK once the session is awake, or else the reason why it cannot be
  // used.
  using WakeCallback = absl::AnyInvocable<void(const absl::Status&)>;

  SessionExecutor(const SessionSetup& setup, WorkerPool& workers, Hooks hooks);

  // Constructs `session_`.
  void Install(SessionSetup setup);
  // Runs `request` now if the session is in memory or closed. Otherwise starts
  // a reload, and runs `request` when the reload ends.
  void WhenAwake(WakeCallback request);
  void FinishWake(absl::StatusOr<SessionSetup> setup, Claim characters);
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
  // OK until the session is closed, and then the error for all requests.
  absl::Status refusal_ ABSL_GUARDED_BY(mutex_);

  // The members below are used only on the strand.
  Hooks hooks_;
  // Null while the session sleeps, and once it is closed.
  std::unique_ptr<Session> session_;
  Instant last_used_ = Now();
  // The session's claim on the character quota. Set only while the session
  // sleeps and no reload has started.
  std::optional<Claim> sleeping_characters_;
  // The requests that wait for a reload.
  std::vector<WakeCallback> waiting_;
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
