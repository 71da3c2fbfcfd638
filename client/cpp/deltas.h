#ifndef MILIEU_CLIENT_CPP_DELTAS_H_
#define MILIEU_CLIENT_CPP_DELTAS_H_

#include <cstdint>
#include <map>
#include <string>

#include "absl/status/status.h"
#include "milieu/v1/subscription.pb.h"

namespace milieu {

// Turns the messages of one stream with deltas into those of a plain stream.
// Subscription does so by itself.
class DeltaDecoder {
 public:
  // Takes each whole message in order. Characters come out in order of number,
  // and conversations in order of id. DATA_LOSS if a delta does not fit.
  absl::Status Decode(v1::SubscribeResponse& message);

 private:
  absl::Status Move(const v1::Delta& delta);

  std::map<uint32_t, v1::CharacterState> characters_;
  std::map<std::string, v1::ConversationState> conversations_;
};

}  // namespace milieu

#endif  // MILIEU_CLIENT_CPP_DELTAS_H_
