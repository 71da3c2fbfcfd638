#ifndef MILIEU_SERVER_CLUSTER_ROUTING_ROUTED_CALL_H_
#define MILIEU_SERVER_CLUSTER_ROUTING_ROUTED_CALL_H_

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "server/base/call.h"
#include "server/base/mutex.h"
#include "server/base/resources/quota.h"
#include "server/cluster/routing/request_traits.h"
#include "server/cluster/transport/callback_responder.h"

namespace milieu::server {

// A call that is being routed to the server that can answer it. Routing may
// take several attempts, one at a time, and the caller sees only the last one's
// outcome. Thread-safe.
class RoutedCall : public std::enable_shared_from_this<RoutedCall> {
 public:
  // Call this before the handler of `call` returns, because it sets the call's
  // listener. `claim` is the call's share of the router's memory limit.
  static std::shared_ptr<RoutedCall> Create(Grant grant,
                                            std::unique_ptr<Request> request,
                                            Call call, Claim claim,
                                            bool forwarded);

  // Makes one attempt by calling `start` with a new Call. That Call's streamed
  // messages go to the caller, and its outcome goes to `ended`, which must call
  // End() or make another attempt.
  void Attempt(absl::FunctionRef<void(Call)> start,
               CallbackResponder::FinishCallback ended);
  // Ends the caller's call with an attempt's outcome.
  void End(absl::StatusOr<Payload> outcome) {
    call_.Propagate(std::move(outcome));
  }
  void Fail(const absl::Status& error) { call_.Fail(error); }

  const Grant& grant() const { return grant_; }
  const Request& request() const { return *request_; }
  // The session id that decides the route, or empty.
  const std::string& session() const { return session_; }
  Encoding encoding() const { return call_.encoding(); }
  // Whether the request came from another server, which then does the retrying.
  bool forwarded() const { return forwarded_; }
  Instant::duration age() const { return Now() - began_; }
  bool cancelled() const { return call_.cancelled(); }
  // Whether another attempt is possible: no message has been sent to the
  // caller, and all of the caller's input is still buffered.
  bool can_retry() const;
  // Whether an earlier attempt may have had an effect.
  bool maybe_started() const { return maybe_started_; }
  void MarkMaybeStarted() { maybe_started_ = true; }
  // The servers that have had no room for the request's new session. Use it
  // only between attempts.
  std::vector<std::string>& full_servers() { return full_servers_; }

 private:
  RoutedCall(Grant grant, std::unique_ptr<Request> request, Call call,
             Claim claim, bool forwarded);

  void Receive(std::optional<std::string_view> input);
  void Cancel();

  const Grant grant_;
  const std::unique_ptr<const Request> request_;
  const std::string session_;
  const bool forwarded_;
  const Instant began_ = Now();
  const Claim claim_;
  Call call_;
  std::atomic<bool> maybe_started_ = false;
  std::vector<std::string> full_servers_;

  mutable Mutex mutex_;
  // How many calls of Attempt() have had an outcome, good or bad.
  int attempts_ended_ ABSL_GUARDED_BY(mutex_) = 0;
  std::shared_ptr<CallbackResponder> attempt_ ABSL_GUARDED_BY(mutex_);
  bool cancelled_ ABSL_GUARDED_BY(mutex_) = false;
  // Whether a streamed message has been sent to the caller.
  bool answered_ ABSL_GUARDED_BY(mutex_) = false;
  // The caller's messages after the request. They are kept for a retry until an
  // attempt has answered.
  std::vector<std::optional<std::string>> inputs_ ABSL_GUARDED_BY(mutex_);
  size_t input_bytes_ ABSL_GUARDED_BY(mutex_) = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_ROUTING_ROUTED_CALL_H_
