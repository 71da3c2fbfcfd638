#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_STREAMS_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_STREAMS_H_

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/base/quota.h"
#include "server/base/reply_queue.h"
#include "server/sessions/runtime/participant_inbox.h"
#include "server/sessions/runtime/command_rate_limiter.h"

namespace milieu::server {

// A session's Participate streams. All that they do to the world is by
// commands, like anybody else's. Only for the session's own thread.
class Participants {
 public:
  using Outcome = absl::StatusOr<v1::SendCommandsResponse>;
  using Done = std::function<void(const Outcome&)>;
  // As Session::Change().
  using Send =
      std::function<void(v1::SendCommandsRequest, Done, absl::Status refusal)>;

  Participants(std::string session, Throttle& throttle, Send send)
      : session_(std::move(session)),
        throttle_(throttle),
        send_(std::move(send)) {}

  void Add(const v1::ParticipateRequest::Join& join, Call call,
           std::shared_ptr<Inbox> inbox, Claim place);
  // Sends what has come. Unless `all`, each one's last pose waits.
  void Hear(bool all);
  // Takes their characters again, in a world that has started over.
  void Rejoin();
  // Starts the grace period of a hold whose stream was lost with the server.
  void Drop(const std::string& character, const std::string& holder) const;
  void End(const absl::Status& why);
  bool empty() const;

 private:
  struct Stream {
    v1::ParticipateRequest::Join join;
    std::string character;
    std::shared_ptr<Inbox> inbox;
    std::shared_ptr<Replies> replies;
    Claim place;
    bool parting = false;  // Nothing more is taken from it.
  };
  using Shared = std::shared_ptr<Stream>;

  void Issue(const std::string& actor, const v1::Command& command,
             Done done) const;
  void Take(const Shared& stream);
  void Hear(const Shared& stream, bool all) const;
  void Forward(const Shared& stream, v1::ParticipateRequest::Batch batch) const;
  void Part(const Shared& stream, bool dropped,
            const absl::Status& error) const;

  std::string session_;
  Throttle& throttle_;  // For batches alone.
  Send send_;
  std::vector<Shared> streams_;  // In order of joining.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_STREAMS_H_
