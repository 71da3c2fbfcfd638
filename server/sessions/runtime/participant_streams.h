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
class ParticipantStreams {
 public:
  using Outcome = absl::StatusOr<v1::SendCommandsResponse>;
  using Done = std::function<void(const Outcome&)>;
  // As Session::Change().
  using SendFunction =
      std::function<void(v1::SendCommandsRequest, Done, absl::Status refusal)>;

  ParticipantStreams(std::string session, CommandRateLimiter& rate_limiter, SendFunction send)
      : session_(std::move(session)),
        rate_limiter_(rate_limiter),
        send_(std::move(send)) {}

  void Add(const v1::ParticipateRequest::Join& join, Call call,
           std::shared_ptr<ParticipantInbox> inbox, Claim claim);
  // Sends what has come. Unless `all`, each one's last pose waits.
  void ProcessInput(bool all);
  // Takes their characters again, in a world that has started over.
  void Rejoin();
  // Starts the grace period of a hold whose stream was lost with the server.
  void DropHold(const std::string& character, const std::string& holder) const;
  void End(const absl::Status& why);
  bool empty() const;

 private:
  struct Stream {
    v1::ParticipateRequest::Join join;
    std::string character;
    std::shared_ptr<ParticipantInbox> inbox;
    std::shared_ptr<ReplyQueue> replies;
    Claim claim;
    bool disconnected = false;  // Nothing more is taken from it.
  };
  using StreamPtr = std::shared_ptr<Stream>;

  void SendCommand(const std::string& actor, const v1::Command& command,
             Done done) const;
  void TakeCharacter(const StreamPtr& stream);
  void ProcessInput(const StreamPtr& stream, bool all) const;
  void SendBatch(const StreamPtr& stream, v1::ParticipateRequest::Batch batch) const;
  void Disconnect(const StreamPtr& stream, bool dropped,
            const absl::Status& error) const;

  std::string session_;
  CommandRateLimiter& rate_limiter_;  // For batches alone.
  SendFunction send_;
  std::vector<StreamPtr> streams_;  // In order of joining.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_STREAMS_H_
