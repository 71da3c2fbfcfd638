#ifndef MILIEU_SERVER_STREAMING_CHUNKER_H_
#define MILIEU_SERVER_STREAMING_CHUNKER_H_

#include <cstddef>
#include <utility>
#include <vector>

#include "milieu/v1/subscription.pb.h"
#include "server/base/codec.h"
#include "server/base/limits.h"

namespace milieu::server {

// Spreads the lists of an opening or a frame over messages.
template <typename Part>
class Chunker {
 public:
  Chunker(v1::SubscribeResponse& message, Part& part, Encoding encoding)
      : message_(message), part_(part), encoding_(encoding) {}

  // The part to add an item to. Give the size of an item that may be large.
  Part& Next(size_t bytes = 0) {
    if (bytes_ > 0 && bytes_ + bytes > ChunkBytes()) {
      part_.set_more(true);
      done_.push_back(Encode(message_, encoding_));
      ClearLists(part_);
      bytes_ = 0;
    }
    return part_;
  }

  void Added(size_t bytes) { bytes_ += bytes + kItemOverhead; }

  // Next() and Added() in one, for an item whose size is known.
  Part& RoomFor(size_t bytes) {
    Next(bytes);
    Added(bytes);
    return part_;
  }

  // The delta that goes with the current part.
  v1::Delta& delta() { return *message_.mutable_delta(); }

  std::vector<Payload> Finish() {
    part_.set_more(false);
    done_.push_back(Encode(message_, encoding_));
    return std::move(done_);
  }

 private:
  // The most that a list spends on an item's tag and length.
  static constexpr size_t kItemOverhead = 5;

  // In binary bytes. Leaves room for the item that crosses the line, and for
  // JSON to be ten times as long.
  size_t ChunkBytes() const {
    return encoding_ == Encoding::kJson ? 256 * kKiB
                                        : kMaxMessageBytes - 256 * kKiB;
  }

  static void ClearLists(v1::Opening& opening) { opening.Clear(); }
  void ClearLists(v1::Frame& frame) {
    const auto [tick, time] = std::pair(frame.tick(), frame.time());
    frame.Clear();
    frame.set_tick(tick);
    frame.set_time(time);
    if (!message_.has_delta()) return;
    const uint32_t steps_per_unit = delta().steps_per_unit();
    delta().Clear();
    delta().set_steps_per_unit(steps_per_unit);
  }

  v1::SubscribeResponse& message_;
  Part& part_;
  Encoding encoding_;
  size_t bytes_ = 0;
  std::vector<Payload> done_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_CHUNKER_H_
