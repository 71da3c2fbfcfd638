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
#include "server/base/quota.h"
#include "server/base/strand.h"
#include "server/base/worker_pool.h"
#include "server/sessions/runtime/session.h"
#include "server/streaming/broadcaster.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Gives a session its turns on the shared workers. Requests are handled in
// order, between slices of ticks. Safe to use from any thread.
class SessionExecutor : public std::enable_shared_from_this<SessionExecutor> {
 public:
  // `claim` is the request's room in the queue.
  using Job = absl::AnyInvocable<void(Session&, Call call, Claim claim)>;
  // Takes the plan, or an error and the claim back.
  using ReloadCallback = absl::AnyInvocable<void(absl::StatusOr<SessionSetup>, Claim)>;

  // Neither may block.
  struct Hooks {
    // The session has failed, and will take no more requests.
    absl::AnyInvocable<void(const SessionExecutor&)> failed;
    // Brings the session back from the store, on the claim that it has kept.
    absl::AnyInvocable<void(SessionKey, Claim, ReloadCallback)> reload;
  };

  static std::shared_ptr<SessionExecutor> Create(SessionSetup setup, WorkerPool& workers,
                                        WorkerPool& encoders, Hooks hooks);

  // Lets the clock run.
  void Start();

  // Queues `job`, or refuses `call` if too much is waiting.
  void Submit(size_t request_bytes, Call call, Job job);
  // The same for a request that the session answers by itself.
  template <typename Request>
  void SubmitRequest(Request request, Call call);
  // And for one that starts or stops a recording.
  template <typename Request, typename Response>
  void SubmitRecordingRequest(Request request, Call call);

  // Gives the session a turn to look into its participants' inboxes.
  void NotifyInput();
  // As Session::PublishOpening().
  void PublishOpening(uint64_t echo);

  // Runs `then` once it is awake, or has failed to wake.
  void Wake(Task then);
  // For a stored session, now and then: frees its memory if it has been idle
  // for `idle_time`. The next request brings it back.
  void SleepIfIdle(Instant::duration idle_time);

  // Ends the streams now, and all other calls with `refusal`. `closed` runs
  // when the world has been freed, and at a shutdown stored.
  void Close(v1::StreamEnd::Reason reason, const absl::Status& refusal,
             Task closed = nullptr);

  const std::string& id() const { return id_; }
  SessionKey key() const { return key_; }
  // As of the latest request or slice; never waits for one.
  v1::Session Describe() const;

 private:
  using WakeCallback = absl::AnyInvocable<void(const absl::Status&)>;

  SessionExecutor(const SessionSetup& setup, WorkerPool& workers, Hooks hooks);

  void Install(SessionSetup setup);
  // Runs `request` now, or once the session is awake or has failed to wake.
  void WhenAwake(WakeCallback request);
  void FinishWake(absl::StatusOr<SessionSetup> setup, Claim characters);
  // Runs `work` on the strand's thread and plans the next slice. An exception
  // ends the session, since it may leave the world half changed.
  template <typename Work>
  void RunOnSession(Work work);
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
  absl::Status refusal_ ABSL_GUARDED_BY(mutex_);  // OK until the session is closed.

  // Only on the strand.
  Hooks hooks_;
  std::unique_ptr<Session>
      session_;  // Null while it sleeps, and once it is closed.
  Instant last_used_ = Now();
  std::optional<Claim>
      sleeping_characters_;  // Its characters, unless it is awake or waking.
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
                   // A caller who lists the sessions next must see the change.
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
                 // On the strand, where the description has changed by then.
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
