#ifndef MILIEU_SERVER_CLUSTER_TRANSPORT_CALLBACK_RESPONDER_H_
#define MILIEU_SERVER_CLUSTER_TRANSPORT_CALLBACK_RESPONDER_H_

#include <memory>
#include <string>
#include <utility>

#include "absl/functional/any_invocable.h"
#include "server/base/call.h"

namespace milieu::server {

// A ResponseWriter for calls within the server. It passes the response to two
// callbacks.
class CallbackResponder final : public ResponseWriter {
 public:
  using WriteCallback = absl::AnyInvocable<void(Payload message, Task written)>;
  using FinishCallback = absl::AnyInvocable<void(absl::StatusOr<Payload> last)>;

  // `write` may be null for a call that does not stream.
  CallbackResponder(WriteCallback write, FinishCallback end)
      : write_(std::move(write)), end_(std::move(end)) {}

  void Write(Payload message, Task written) override {
    write_(std::move(message), std::move(written));
  }

  // Also destroys both callbacks, because they may keep this object's owner
  // alive.
  void Finish(absl::StatusOr<Payload> last) override {
    const WriteCallback write = std::exchange(write_, nullptr);
    std::exchange(end_, nullptr)(std::move(last));
  }

 private:
  WriteCallback write_;
  FinishCallback end_;
};

// The error that says that a request was not started, and so can safely be
// retried. It is used only within the cluster. Its code is UNKNOWN, which no
// RPC returns.
inline absl::Status NotStartedError(const std::string& why) {
  return absl::UnknownError(why);
}
inline bool IsNotStarted(const absl::Status& status) {
  return absl::IsUnknown(status);
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_TRANSPORT_CALLBACK_RESPONDER_H_
