#ifndef MILIEU_SERVER_BASE_REPLY_QUEUE_H_
#define MILIEU_SERVER_BASE_REPLY_QUEUE_H_

#include <deque>
#include <memory>
#include <optional>
#include <utility>

#include "server/base/call.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Writes a call's messages in order, as fast as the caller reads them. Must be
// owned by a shared_ptr. Safe to use from any thread.
class ReplyQueue : public std::enable_shared_from_this<ReplyQueue> {
 public:
  explicit ReplyQueue(Call call)
      : encoding_(call.encoding()), call_(std::move(call)) {}

  // False, with nothing sent, if the caller has left too many unread.
  [[nodiscard]] bool Send(const google::protobuf::Message& message);
  // Each ends the call, after all that has been sent. What follows is ignored.
  void Answer(const google::protobuf::Message& last);
  void Fail(const absl::Status& error);

 private:
  void End(absl::StatusOr<Payload> last);
  void WriteNext() ABSL_LOCKS_EXCLUDED(mutex_);

  const Encoding encoding_;
  Mutex mutex_;
  std::deque<Payload> waiting_ ABSL_GUARDED_BY(mutex_);
  std::optional<absl::StatusOr<Payload>> last_ ABSL_GUARDED_BY(mutex_);
  bool writing_ ABSL_GUARDED_BY(mutex_) = false;  // Whoever sets it may use the call.
  Call call_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_REPLY_QUEUE_H_
