#ifndef MILIEU_SERVER_STREAMING_CHUNKER_H_
#define MILIEU_SERVER_STREAMING_CHUNKER_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"
#include "milieu/v1/subscription.pb.h"
#include "server/base/codec.h"
#include "server/base/limits.h"

namespace milieu::server {

// How large the messages of an opening or a frame may be.
struct ChunkLimits {
  Encoding encoding = Encoding::kBinary;
  // The size in binary encoding at which a part is full.
  size_t part_bytes = 0;
  // The size that an encoded message should not exceed.
  size_t message_bytes = 0;
};

// Splits an opening or a frame over as many messages as its size needs. `Part`
// is v1::Opening or v1::Frame. The caller adds list items to the current part,
// and the chunker encodes and empties the part whenever it is full.
template <typename Part>
class Chunker {
 public:
  // `part` is the opening or the frame inside `message`.
  Chunker(v1::SubscribeResponse& message, Part& part, const ChunkLimits& limits)
      : message_(&message), part_(part), limits_(limits) {}

  // Makes a chunker that never splits or encodes `part`, which therefore ends
  // up complete. Do not call delta() or Finish() on it.
  explicit Chunker(Part& part) : part_(part) {}

  // Returns the part to add the next item to, after starting a new message if
  // the current one is full. Pass the item's size if it may be large.
  Part& Next(size_t bytes = 0) {
    if (bytes_ > 0 && bytes_ + bytes > limits_.part_bytes) {
      part_.set_more(true);
      EncodePart();
      StartNextPart(part_);
      bytes_ = items_ = 0;
    }
    return part_;
  }

  // Counts an item that has been added to the current part.
  void AddedBytes(size_t bytes) {
    if (message_ == nullptr) return;
    bytes_ += bytes + kItemOverhead;
    ++items_;
  }
  template <typename Item>
  void Added(const Item& item) {
    if (message_ != nullptr) AddedBytes(item.ByteSizeLong());
  }

  // Calls Next() and AddedBytes() for an item whose size is known in advance.
  Part& RoomFor(size_t bytes) {
    Next(bytes);
    AddedBytes(bytes);
    return part_;
  }

  // Adds every field of `source`, including unknown ones, to the message of the
  // same type that `locate` finds in a part. Lists of messages and of strings
  // are split between parts, and all other fields go into the first of those
  // parts.
  template <typename Source, typename Locate>
  void AddAllFields(Source source, Locate locate) {
    using google::protobuf::FieldDescriptor;
    const google::protobuf::Reflection& reflection = *source.GetReflection();
    std::vector<const FieldDescriptor*> lists;
    reflection.ListFields(source, &lists);
    std::erase_if(lists, [](const FieldDescriptor* field) {
      return !field->is_repeated() || field->is_packable();
    });
    Source items;
    reflection.SwapFields(&source, &items, lists);
    locate(RoomFor(source.ByteSizeLong()))->MergeFrom(source);
    for (const FieldDescriptor* list : lists) {
      for (int i = 0; i < reflection.FieldSize(items, list); ++i) {
        if (list->message_type() != nullptr) {
          const auto& item = reflection.GetRepeatedMessage(items, list, i);
          reflection.AddMessage(locate(RoomFor(item.ByteSizeLong())), list)
              ->CopyFrom(item);
        } else {
          const std::string item = reflection.GetRepeatedString(items, list, i);
          reflection.AddString(locate(RoomFor(item.size())), list, item);
        }
      }
    }
  }

  // The delta in the same message as the current part.
  v1::Delta& delta() { return *message_->mutable_delta(); }

  // Encodes the last part, and returns all of the messages in order.
  std::vector<Payload> Finish() {
    part_.set_more(false);
    EncodePart();
    return std::move(done_);
  }

  // Whether a message was too large, and smaller parts would have helped.
  bool overflowed() const { return overflowed_; }

 private:
  // The most bytes that a list item's tag and length take.
  static constexpr size_t kItemOverhead = 5;

  void EncodePart() {
    done_.push_back(Encode(*message_, limits_.encoding));
    overflowed_ |= items_ > 1 && done_.back()->size() > limits_.message_bytes;
  }

  // Clears a part that has been encoded, except for the fields that every part
  // repeats.
  static void StartNextPart(v1::Opening& opening) { opening.Clear(); }
  void StartNextPart(v1::Frame& frame) {
    const auto [tick, time] = std::pair(frame.tick(), frame.time());
    frame.Clear();
    frame.set_tick(tick);
    frame.set_time(time);
    if (!message_->has_delta()) return;
    const uint32_t steps_per_unit = delta().steps_per_unit();
    delta().Clear();
    delta().set_steps_per_unit(steps_per_unit);
  }

  v1::SubscribeResponse* message_ =
      nullptr;  // Null if the part is never split.
  Part& part_;
  ChunkLimits limits_;
  bool overflowed_ = false;
  size_t items_ = 0;  // The number of items in the current part.
  size_t bytes_ = 0;  // The estimated size of the current part.
  std::vector<Payload> done_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_CHUNKER_H_
