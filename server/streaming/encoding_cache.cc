#include "server/streaming/encoding_cache.h"

#include <string>

namespace milieu::server {
namespace {

// Returns a key that is equal for views that produce the same frames.
std::string ViewKey(v1::View view) {
  view.clear_rate();
  if (view.detail() == v1::DETAIL_STANDARD) view.clear_detail();
  return view.SerializeAsString();
}

size_t MemoryOf(const EncodedMessages& encoded) {
  constexpr size_t kBookkeeping = 256;
  size_t bytes = kBookkeeping;
  for (const Payload& message : encoded.messages) bytes += message->size();
  if (encoded.view_state) {
    bytes += encoded.view_state->ids.size() * sizeof(std::string) +
             encoded.view_state->delta_state.characters.size() *
                 sizeof(DeltaState::Character);
  }
  return bytes;
}

}  // namespace

template <typename Make>
const EncodedMessages& EncodingCache::Cached(const Key& key, Make make) {
  auto found = cache_.find(key);
  if (found == cache_.end()) {
    found = cache_.emplace(key, make()).first;
    bytes_ += MemoryOf(found->second);
  }
  return found->second;
}

const EncodedMessages& EncodingCache::Opening(uint64_t number,
                                              const SessionUpdate& update,
                                              Encoding encoding,
                                              const v1::Format& format,
                                              v1::BmlDialect bml) {
  v1::View view;
  view.set_bml(bml);
  const Key key{.update = number,
                .encoding = encoding,
                .axes = format.axes(),
                .max_message_bytes = format.max_message_bytes(),
                .opening = true,
                .view = ViewKey(view)};
  return Cached(key,
                [&] { return EncodeOpening(update, encoding, format, bml); });
}

const EncodedMessages& EncodingCache::Frame(uint64_t number,
                                            const SessionUpdate& update,
                                            const EventLog& events,
                                            const FrameRequest& request) {
  const Key key{.update = number,
                .encoding = request.encoding,
                .axes = request.format.axes(),
                .deltas = request.format.deltas(),
                .max_message_bytes = request.format.max_message_bytes(),
                .events_begin = request.events_begin,
                .events_end = request.events_end,
                .revision_before =
                    request.before != nullptr ? request.before->revision : 0,
                .view = ViewKey(request.view)};
  return Cached(key, [&] { return EncodeFrame(update, events, request); });
}

void EncodingCache::Trim(uint64_t oldest, uint64_t newest, size_t max_bytes) {
  while (!cache_.empty()) {
    const auto& [key, encoded] = *cache_.begin();
    if (key.update >= (bytes_ > max_bytes ? newest : oldest)) break;
    bytes_ -= MemoryOf(encoded);
    cache_.erase(cache_.begin());
  }
}

}  // namespace milieu::server
