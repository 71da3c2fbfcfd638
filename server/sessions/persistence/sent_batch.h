#ifndef MILIEU_SERVER_SESSIONS_PERSISTENCE_SENT_BATCH_H_
#define MILIEU_SERVER_SESSIONS_PERSISTENCE_SENT_BATCH_H_

#include <cstddef>
#include <cstdint>
#include <string>

#include "milieu/v1/service.pb.h"

namespace milieu::server {

// What the token of a batch's sender says about the sender.
struct Sender {
  // Whether the token has the participant's role.
  bool participant = false;
  // Whether the token fixes the participant's name.
  bool named = false;
  // A number that identifies the participant's invitation, or 0.
  uint64_t invitation = 0;

  void Serialize(auto& archive) { archive(participant, named, invitation); }
};

// A batch of commands with its sender.
struct SentBatch {
  // These let a batch pass where a request is expected.
  const std::string& session() const { return request.session(); }
  size_t ByteSizeLong() const { return request.ByteSizeLong(); }

  v1::SendCommandsRequest request;
  Sender sender;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_SESSIONS_PERSISTENCE_SENT_BATCH_H_
