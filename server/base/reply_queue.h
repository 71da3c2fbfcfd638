#ifndef MILIEU_SERVER_BASE_REPLY_QUEUE_H_
#define MILIEU_SERVER_BASE_REPLY_QUEUE_H_

#include <deque>
#include <memory>
#include <optional>
#include <utility>

#include "server/base/call.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Queues a streaming call's replies, and writes them in order as fast as the
// caller reads. Must be owned by a shared_ptr. Thread-safe.
class ReplyQueue : public std::enable_shared_from_this<ReplyQueue> {
 public:
  explicit ReplyQueue(Call call)
      : encoding_(call.encoding()), call_(std::move(call)) {}

  // Queues a message. Returns false and queues nothing if the caller has left
  // too many unread.
  [[nodiscard]] bool Send(const google::protobuf::Message& message);
  // Ends the call with `last`, once all queued messages have been written.
  // Anything that is sent afterwards is ignored.
  void Answer(const google::protobuf::Message& last);
  // Like Answer(), but the caller gets `error` after the queued messages.
  void Fail(const absl::Status& error);

 private:
  void End(absl::StatusOr<Payload> last);
  // Writes the next queued message or ends the call, or else clears `writing_`.
  void WriteNext() ABSL_LOCKS_EXCLUDED(mutex_);

  const Encoding encoding_;
  Mutex mutex_;
  std::deque<Payload> waiting_ ABSL_GUARDED_BY(mutex_);
  std::optional<absl::StatusOr<Payload>> last_ ABSL_GUARDED_BY(mutex_);
  // The thread that sets this flag may use `call_`.
  bool writing_ ABSL_GUARDED_BY(mutex_) = false;
  Call call_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_REPLY_QUEUE_H_
