#ifndef MILIEU_CLIENT_CPP_DELTAS_H_
#define MILIEU_CLIENT_CPP_DELTAS_H_

#include <cstdint>
#include <map>
#include <string>

#include "absl/status/status.h"
#include "milieu/v1/subscription.pb.h"

namespace milieu {

// Turns the messages of one stream with deltas into those of a plain stream. A
// Subscription does this automatically.
class DeltaDecoder {
 public:
  // Replaces a delta in `message` with the full frame. Pass every message in
  // order, with its chunks joined. Characters come out in order of number, and
  // conversations in order of id. Returns DATA_LOSS if a delta does not match
  // the previous frame.
  absl::Status Decode(v1::SubscribeResponse& message);

 private:
  // Applies the delta's changes of position, heading and velocity.
  absl::Status ApplyMovement(const v1::Delta& delta);

  // The last frame's characters by number, and its conversations by id.
  std::map<uint32_t, v1::CharacterState> characters_;
  std::map<std::string, v1::ConversationState> conversations_;
};

}  // namespace milieu

#endif  // MILIEU_CLIENT_CPP_DELTAS_H_
