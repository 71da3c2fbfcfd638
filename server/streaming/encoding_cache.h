#ifndef MILIEU_SERVER_STREAMING_ENCODING_CACHE_H_
#define MILIEU_SERVER_STREAMING_ENCODING_CACHE_H_

#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>

#include "server/streaming/frame_builder.h"

namespace milieu::server {

// Encodes each opening and frame once for all subscribers that need the same
// bytes. Not thread-safe.
class EncodingCache {
 public:
  // These return the cached result of EncodeOpening() and EncodeFrame().
  // `number` is the position of `update` in the backlog.
  const EncodedMessages& Opening(uint64_t number, const SessionUpdate& update,
                                 Encoding encoding, const v1::Format& format,
                                 v1::BmlDialect bml);
  const EncodedMessages& Frame(uint64_t number, const SessionUpdate& update,
                               const EventLog& events,
                               const FrameRequest& request);

  // Drops the results for updates before `oldest`. While the cache is larger
  // than `max_bytes`, also drops those for updates before `newest`.
  void Trim(uint64_t oldest, uint64_t newest, size_t max_bytes);

 private:
  // Everything that decides the encoded bytes.
  struct Key {
    uint64_t update = 0;
    Encoding encoding = Encoding::kBinary;
    v1::Axes axes = v1::AXES_UNSPECIFIED;
    bool deltas = false;
    uint32_t max_message_bytes = 0;
    bool opening = false;
    uint64_t events_begin = 0;
    uint64_t events_end = 0;
    uint64_t revision_before = 0;
    std::string view;

    std::strong_ordering operator<=>(const Key&) const = default;
  };

  // Returns the entry for `key`, and calls `make` to create it if it is
  // missing.
  template <typename Make>
  const EncodedMessages& Cached(const Key& key, Make make);

  std::map<Key, EncodedMessages> cache_;
  size_t bytes_ = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_ENCODING_CACHE_H_
