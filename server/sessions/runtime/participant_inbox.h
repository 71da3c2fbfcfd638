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

// What a participant has sent since it joined, waiting for its session's turn.
// A pose replaces one that it follows. Safe to use from any thread.
class ParticipantInbox {
 public:
  struct Contents {
    std::vector<v1::ParticipateRequest> requests;
    // Set once nothing more will come: OK, or what was wrong.
    std::optional<absl::Status> end;
  };

  // Gives the error that a request ends the stream with, or OK.
  using Validator = std::function<absl::Status(const v1::ParticipateRequest&)>;

  // `notify` asks the session for a Take(), and must not block.
  ParticipantInbox(Encoding encoding, Validator validate, std::function<void()> notify)
      : encoding_(encoding), validate_(std::move(validate)), notify_(std::move(notify)) {}

  void Add(std::string_view message);
  void Close(absl::Status why);

  // Unless `all`, leaves a last pose for a later one to replace.
  Contents Take(bool all);

 private:
  

  const Encoding encoding_;
  const Validator validate_;
  const std::function<void()> notify_;
  Mutex mutex_;
  Contents contents_ ABSL_GUARDED_BY(mutex_);
  size_t bytes_ ABSL_GUARDED_BY(mutex_) = 0;
  bool notified_ ABSL_GUARDED_BY(mutex_) = false;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_INBOX_H_
