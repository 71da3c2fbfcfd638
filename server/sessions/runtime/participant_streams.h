#ifndef MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_STREAMS_H_
#define MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_STREAMS_H_

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/base/reply_queue.h"
#include "server/base/resources/quota.h"
#include "server/sessions/persistence/sent_batch.h"
#include "server/sessions/runtime/command_rate_limiter.h"
#include "server/sessions/runtime/participant_inbox.h"

namespace milieu::server {

// Manages one session's Participate streams. It turns their messages into
// ordinary commands, and never touches the world directly. Use it only on the
// session's strand.
class ParticipantStreams {
 public:
  using Outcome = absl::StatusOr<v1::SendCommandsResponse>;
  using Done = std::function<void(const Outcome&)>;
  // Submits a batch of commands, as Session::SubmitChange() does.
  using SendFunction =
      std::function<void(SentBatch, Done, absl::Status refusal)>;

  ParticipantStreams(std::string session, CommandRateLimiter& rate_limiter,
                     SendFunction send)
      : session_(std::move(session)),
        rate_limiter_(rate_limiter),
        send_(std::move(send)) {}

  // Adds a stream and takes control of its character. It replaces an earlier
  // stream with the same character and name. `claim` is held until the stream
  // ends.
  void Add(const v1::ParticipateRequest::Join& join, const Sender& sender,
           Call call, std::shared_ptr<ParticipantInbox> inbox, Claim claim);
  // Submits the messages in every stream's inbox. Unless `all` is true, each
  // stream's newest pose stays in its inbox.
  void ProcessInput(bool all);
  // Takes control of each stream's character again, after the world has been
  // reset.
  void Rejoin();
  // Releases a character whose stream was lost when the server stopped, which
  // starts its grace period.
  void DropHold(const std::string& character, const std::string& holder) const;
  // Fails every stream with `why`.
  void End(const absl::Status& why);
  // Whether no stream is connected.
  bool empty() const;

 private:
  // One participant's connection.
  struct Stream {
    v1::ParticipateRequest::Join join;
    Sender sender;
    std::string character;
    std::shared_ptr<ParticipantInbox> inbox;
    std::shared_ptr<ReplyQueue> replies;
    Claim claim;
    bool disconnected = false;  // Once set, further input is ignored.
  };
  using StreamPtr = std::shared_ptr<Stream>;

  void SendCommand(const std::string& actor, const Sender& sender,
                   const v1::Command& command, Done done) const;
  void TakeCharacter(const StreamPtr& stream);
  void ProcessInput(const StreamPtr& stream, bool all) const;
  void SendBatch(const StreamPtr& stream,
                 v1::ParticipateRequest::Batch batch) const;
  // Releases the stream's character, and then ends the call with `error`, which
  // may be OK. `dropped` starts a grace period in place of an immediate
  // release.
  void Disconnect(const StreamPtr& stream, bool dropped,
                  const absl::Status& error) const;

  std::string session_;
  CommandRateLimiter& rate_limiter_;  // Applies to batches, and not to poses.
  SendFunction send_;
  std::vector<StreamPtr> streams_;  // In order of joining.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_RUNTIME_PARTICIPANT_STREAMS_H_
