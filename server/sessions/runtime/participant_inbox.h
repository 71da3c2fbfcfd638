#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_INBOX_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_INBOX_H_

#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "milieu/v1/service.pb.h"
#include "server/base/codec.h"
#include "server/base/mutex.h"

namespace milieu::server {

// Buffers the messages that a participant sends after joining, until the
// session processes them. Of consecutive poses, only the newest is kept.
// Thread-safe.
class ParticipantInbox {
 public:
  struct Contents {
    std::vector<v1::ParticipateRequest> requests;
    // Set once no more messages will come: OK for a normal end, or else the
    // error.
    std::optional<absl::Status> end;
  };

  // Checks a message. An error ends the stream.
  using Validator = std::function<absl::Status(const v1::ParticipateRequest&)>;

  // `notify` asks the session to call Take(), and must not block.
  ParticipantInbox(Encoding encoding, Validator validate,
                   std::function<void()> notify)
      : encoding_(encoding),
        validate_(std::move(validate)),
        notify_(std::move(notify)) {}

  // Decodes, checks and buffers a message. An invalid message or a full buffer
  // ends the stream.
  void Add(std::string_view message);
  // Ends the stream with `why`, unless it has ended already.
  void Close(absl::Status why);

  // Removes and returns the buffered messages. Unless `all` is true, a pose at
  // the end stays in the buffer, where a newer pose can replace it.
  Contents Take(bool all);

 private:
  const Encoding encoding_;
  const Validator validate_;
  const std::function<void()> notify_;
  Mutex mutex_;
  Contents contents_ ABSL_GUARDED_BY(mutex_);
  size_t bytes_ ABSL_GUARDED_BY(mutex_) = 0;
  // Whether `notify_` has been called since the last Take().
  bool notified_ ABSL_GUARDED_BY(mutex_) = false;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_INBOX_H_
