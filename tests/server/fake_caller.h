#ifndef MILIEU_TESTS_SERVER_FAKE_CALLER_H_
#define MILIEU_TESTS_SERVER_FAKE_CALLER_H_

#include <deque>
#include <memory>
#include <optional>

#include "absl/status/statusor.h"
#include "milieu/v1/subscription.pb.h"
#include "server/base/call.h"
#include "server/base/mutex.h"

namespace milieu::server {

// A ResponseWriter for tests. It has no buffer: a write completes only when the
// test reads the message, so a caller that is not read acts as a stalled
// client. Waiting for over 30 s throws.
class FakeCaller : public ResponseWriter,
                   public std::enable_shared_from_this<FakeCaller> {
 public:
  Call NewCall(Encoding encoding = Encoding::kBinary) {
    return {shared_from_this(), encoding};
  }

  // Waits until there is a message or an error, and leaves it unread.
  void AwaitMessage();
  // Waits for the next message or error, and consumes it.
  absl::StatusOr<Payload> Read();
  // Cancels the call, as a client that disconnects would.
  void HangUp();

  template <typename Response>
  absl::StatusOr<Response> ReadAs() {
    const absl::StatusOr<Payload> payload = Read();
    if (!payload.ok()) return payload.status();
    Response response;
    response.ParseFromString(**payload);
    return response;
  }

  // Reads the next message of a subscription.
  v1::SubscribeResponse Next() {
    return ReadAs<v1::SubscribeResponse>().value();
  }

  void Write(Payload message, Task written) override;
  void Finish(absl::StatusOr<Payload> last) override;

 private:
  Mutex mutex_;
  ConditionVariable arrived_;
  std::deque<absl::StatusOr<Payload>> unread_ ABSL_GUARDED_BY(mutex_);
  Task written_ ABSL_GUARDED_BY(mutex_);
};

// Returns a request in which only `session` is set.
template <typename Request>
Request For(const std::string& session) {
  Request request;
  request.set_session(session);
  return request;
}

// Calls a method of `object`, and waits for its first message.
template <typename Response, typename Object, typename Method, typename Request>
absl::StatusOr<Response> CallOn(Object& object, Method method,
                                const Request& request) {
  const auto caller = std::make_shared<FakeCaller>();
  (object.*method)(request, caller->NewCall());
  return caller->ReadAs<Response>();
}

}  // namespace milieu::server

#endif  // MILIEU_TESTS_SERVER_FAKE_CALLER_H_
