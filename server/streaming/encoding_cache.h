#ifndef MILIEU_SERVER_STREAMING_ENCODING_CACHE_H_
#define MILIEU_SERVER_STREAMING_ENCODING_CACHE_H_

#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "milieu/v1/frame.pb.h"
#include "server/base/codec.h"
#include "server/streaming/delta_encoder.h"
#include "server/streaming/event_log.h"
#include "server/streaming/session_update.h"

namespace milieu::server {

// What a view showed at one revision of the world.
struct ViewState {
  uint64_t revision = 0;
  std::vector<std::string> ids;  // Sorted. Only with an area.
  DeltaState delta_state;                   // Only with deltas.
};

// An opening or a frame, in as many messages as its size needs.
struct EncodedMessages {
  std::vector<Payload> messages;
  std::shared_ptr<const ViewState> view_state;  // Null without an area or deltas.
};

// What one subscriber's next frame holds besides the update.
struct FrameRequest {
  const v1::View& view;  // Its area is in Milieu's axes.
  const v1::Format& format;
  Encoding encoding;
  // Sequence numbers in the log; the end is excluded.
  uint64_t events_begin;
  uint64_t events_end;
  // From the last frame sent; null after an opening.
  const ViewState* before;
};

// Turns updates into messages, once for all who want the same.
class EncodingCache {
 public:
  // `number` is that of `update` in the backlog. An opening needs its setting.
  const EncodedMessages& Opening(uint64_t number, const SessionUpdate& update,
                         Encoding encoding, v1::Axes axes);
  const EncodedMessages& Frame(uint64_t number, const SessionUpdate& update,
                       const EventLog& events, const FrameRequest& request);

  // Forgets what was made from updates before `oldest`, and from those before
  // `newest` while it takes more than `max_bytes`.
  void Trim(uint64_t oldest, uint64_t newest, size_t max_bytes);

 private:
  struct Key {
    uint64_t update = 0;
    Encoding encoding = Encoding::kBinary;
    v1::Axes axes = v1::AXES_UNSPECIFIED;
    bool deltas = false;
    bool opening = false;
    uint64_t events_begin = 0;
    uint64_t events_end = 0;
    uint64_t revision_before = 0;
    std::string view;

    std::strong_ordering operator<=>(const Key&) const = default;
  };

  template <typename Make>
  const EncodedMessages& Cached(const Key& key, Make make);

  std::map<Key, EncodedMessages> cache_;
  size_t bytes_ = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_ENCODING_CACHE_H_
