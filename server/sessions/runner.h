#ifndef MILIEU_SERVER_SESSIONS_RUNNER_H_
#define MILIEU_SERVER_SESSIONS_RUNNER_H_

#include <cstddef>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "absl/functional/any_invocable.h"
#include "absl/status/status.h"
#include "server/base/call.h"
#include "server/base/quota.h"
#include "server/base/strand.h"
#include "server/base/worker_pool.h"
#include "server/sessions/session.h"
#include "server/streaming/feed.h"

namespace milieu::server {

// Gives a session its turns on the shared workers. Requests are handled in
// order, between slices of ticks. Safe to use from any thread.
class Runner : public std::enable_shared_from_this<Runner> {
 public:
  // `place` is the request's room in the queue.
  using Job = absl::AnyInvocable<void(Session&, Call call, Claim place)>;
  // Told when the session has failed, and will take no more requests.
  using OnFailure = absl::AnyInvocable<void(const Runner&)>;

  static std::shared_ptr<Runner> Create(SessionPlan plan, WorkerPool& workers,
                                        WorkerPool& encoders,
                                        OnFailure on_failure);

  // Lets the clock run.
  void Start();

  // Queues `job`, or refuses `call` if too much is waiting.
  void Submit(size_t request_bytes, Call call, Job job);
  // The same for a request that the session answers by itself.
  template <typename Request>
  void Ask(Request request, Call call);

  // Gives the session a turn to look into its participants' inboxes.
  void Poke();

  // Ends the streams now, and all other calls with `refusal`. `closed` runs
  // when the world has been freed, and at a shutdown stored.
  void Close(v1::StreamEnd::Reason reason, const absl::Status& refusal,
             Task closed = nullptr);

  const std::string& id() const { return id_; }
  SessionKey key() const { return key_; }
  // As of the latest request or slice; never waits for one.
  v1::Session Describe() const;

 private:
  Runner(const SessionPlan& plan, WorkerPool& workers, OnFailure on_failure);

  // Runs `work` on the strand's thread and plans the next slice. An exception
  // ends the session, since it may leave the world half changed.
  template <typename Work>
  void Turn(Work work);
  void RunSlice();
  void PlanSlice();
  void UpdateDescription();
  absl::Status refusal() const;

  const std::string id_;
  const SessionKey key_;
  const std::shared_ptr<Strand> strand_;
  const Quota waiting_bytes_;
  std::shared_ptr<Feed> feed_;

  mutable std::mutex mutex_;
  v1::Session description_;
  absl::Status refusal_;  // OK until the session is closed.

  // Only on the strand.
  OnFailure on_failure_;
  std::unique_ptr<Session> session_;
  std::optional<Instant> next_slice_;
};

template <typename Request>
void Runner::Ask(Request request, Call call) {
  const size_t bytes = request.ByteSizeLong();
  if constexpr (requires(Session& session) { session.Handle(request); }) {
    Submit(bytes, std::move(call),
           [request = std::move(request)](Session& session, Call call,
                                          Claim /*place*/) {
             call.Reply(session.Handle(request));
           });
  } else {
    Submit(bytes, std::move(call),
           [this, request = std::move(request)](Session& session, Call call,
                                                Claim place) mutable {
             session.Change(
                 std::move(request),
                 [this, call = std::move(call),
                  place = std::move(place)](const auto& response) mutable {
                   // A caller who lists the sessions next must see the change.
                   UpdateDescription();
                   call.Reply(response);
                 });
           });
  }
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNNER_H_
