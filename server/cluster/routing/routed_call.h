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
#include "server/base/quota.h"
#include "server/cluster/routing/request_traits.h"
#include "server/cluster/transport/callback_responder.h"
#include "server/base/mutex.h"

namespace milieu::server {

// A request on its way to whoever can answer it. It may take several attempts,
// one at a time, of which the caller sees only the last.
class RoutedCall : public std::enable_shared_from_this<RoutedCall> {
 public:
  // `call` must be in its start. `claim` is its room among the errands.
  static std::shared_ptr<RoutedCall> Create(Grant grant,
                                        std::unique_ptr<Request> request,
                                        Call call, Claim claim, bool forwarded);

  // Gives `start` a call that passes all on to the caller but its outcome,
  // which goes to `ended`. That must call End(), or make another attempt.
  void Attempt(absl::FunctionRef<void(Call)> start, CallbackResponder::FinishCallback ended);
  void End(absl::StatusOr<Payload> outcome) { call_.Propagate(std::move(outcome)); }
  void Fail(const absl::Status& error) { call_.Fail(error); }

  const Grant& grant() const { return grant_; }
  const Request& request() const { return *request_; }
  const std::string& session() const { return session_; }
  Encoding encoding() const { return call_.encoding(); }
  // Whether it came from another server, which makes the attempts.
  bool forwarded() const { return forwarded_; }
  Instant::duration age() const { return Now() - began_; }
  bool cancelled() const { return call_.cancelled(); }
  // Whether another attempt would be just like a first.
  bool can_retry() const;
  // Whether an attempt may have had an effect.
  bool maybe_started() const { return maybe_started_; }
  void MarkMaybeStarted() { maybe_started_ = true; }

 private:
  RoutedCall(Grant grant, std::unique_ptr<Request> request, Call call, Claim claim,
         bool forwarded);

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

  mutable Mutex mutex_;
  int attempts_ended_ ABSL_GUARDED_BY(mutex_) = 0;
  std::shared_ptr<CallbackResponder> attempt_ ABSL_GUARDED_BY(mutex_);
  bool cancelled_ ABSL_GUARDED_BY(mutex_) = false;
  bool answered_ ABSL_GUARDED_BY(mutex_) = false;
  // All that followed the request, until an attempt has answered.
  std::vector<std::optional<std::string>> inputs_ ABSL_GUARDED_BY(mutex_);
  size_t input_bytes_ ABSL_GUARDED_BY(mutex_) = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_ROUTING_ROUTED_CALL_H_
