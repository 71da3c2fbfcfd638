#ifndef MILIEU_SERVER_SESSIONS_PARTICIPANTS_H_
#define MILIEU_SERVER_SESSIONS_PARTICIPANTS_H_

#include <functional>
#include <list>
#include <memory>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "milieu/v1/service.pb.h"
#include "server/base/quota.h"
#include "server/base/replies.h"
#include "server/sessions/inbox.h"

namespace milieu::server {

// A session's Participate streams. All that they do to the world is by
// commands, like anybody else's. Only for the session's own thread.
class Participants {
 public:
  using Send = std::function<absl::StatusOr<v1::SendCommandsResponse>(
      const v1::SendCommandsRequest&)>;

  explicit Participants(Send send) : send_(std::move(send)) {}

  void Add(const v1::ParticipateRequest::Join& join, Call call,
           std::shared_ptr<Inbox> inbox, Claim place);
  // Applies what has come. Unless `all`, each one's last pose waits.
  void Hear(bool all);
  // Takes their characters again, in a world that has started over.
  void Rejoin();
  void End(const absl::Status& why);

 private:
  struct Stream {
    v1::ParticipateRequest::Join join;
    std::string character;
    std::shared_ptr<Inbox> inbox;
    std::shared_ptr<Replies> replies;
    Claim place;
  };

  absl::StatusOr<v1::SendCommandsResponse> Issue(
      const Stream& stream, const v1::Command& command) const;
  // These return whether the stream goes on.
  bool Take(Stream& stream) const;
  bool Hear(Stream& stream, bool all) const;
  absl::Status Apply(const Stream& stream,
                     v1::ParticipateRequest& request) const;
  void Part(const Stream& stream, bool dropped,
            const absl::Status& error) const;

  Send send_;
  std::list<Stream> streams_;  // In order of joining.
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PARTICIPANTS_H_
