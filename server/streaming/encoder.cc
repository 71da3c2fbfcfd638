#include "server/streaming/encoder.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "google/protobuf/arena.h"
#include "milieu/v1/subscription.pb.h"
#include "server/base/limits.h"
#include "sim/expression/bml.h"

namespace milieu::server {
namespace {

// The most that a list spends on an item's tag and length.
constexpr size_t kItemOverhead = 5;

// In binary bytes. Leaves room for the item that crosses the line, and for JSON
// to be ten times as long.
size_t ChunkBytes(Encoding encoding) {
  return encoding == Encoding::kJson ? 256 * kKiB
                                     : kMaxMessageBytes - 256 * kKiB;
}

// Spreads the lists of an opening or a frame over messages.
template <typename Part>
class Chunker {
 public:
  Chunker(v1::SubscribeResponse& message, Part& part, Encoding encoding)
      : message_(message), part_(part), encoding_(encoding) {}

  // The part to add an item to. Give the size of an item that may be large.
  Part& Next(size_t bytes = 0) {
    if (bytes_ > 0 && bytes_ + bytes > ChunkBytes(encoding_)) {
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

  std::vector<Payload> Finish() {
    part_.set_more(false);
    done_.push_back(Encode(message_, encoding_));
    return std::move(done_);
  }

 private:
  static void ClearLists(v1::Opening& opening) { opening.Clear(); }
  static void ClearLists(v1::Frame& frame) {
    frame.clear_characters();
    frame.clear_events();
    frame.clear_entered_view();
    frame.clear_left_view();
    frame.clear_closed_doors();
    frame.clear_conversations();
    frame.clear_noises();
    frame.clear_hazards();
    frame.clear_dramas();
  }

  v1::SubscribeResponse& message_;
  Part& part_;
  Encoding encoding_;
  size_t bytes_ = 0;
  std::vector<Payload> done_;
};

Encoded EncodeOpening(const Update& update, Encoding encoding) {
  const v1::Scene& scene = *update.setting->scene;
  v1::SubscribeResponse message;
  v1::Opening& opening = *message.mutable_opening();
  *opening.mutable_session() = update.session;
  *opening.mutable_scene()->mutable_bounds() = scene.bounds();
  if (scene.has_origin())
    *opening.mutable_scene()->mutable_origin() = scene.origin();

  Chunker chunks(message, opening, encoding);
  for (const v1::Polygon& polygon : scene.floor()) {
    *chunks.RoomFor(polygon.ByteSizeLong()).mutable_scene()->add_floor() =
        polygon;
  }
  for (const v1::SceneLine& door : scene.doors()) {
    *chunks.RoomFor(door.ByteSizeLong()).mutable_scene()->add_doors() = door;
  }
  for (const v1::SceneLine& line : scene.lines()) {
    *chunks.RoomFor(line.ByteSizeLong()).mutable_scene()->add_lines() = line;
  }
  for (const v1::ScenePlace& place : scene.places()) {
    *chunks.RoomFor(place.ByteSizeLong()).mutable_scene()->add_places() = place;
  }
  for (const v1::ActionKind& action : scene.actions())
    *chunks.RoomFor(action.ByteSizeLong()).mutable_scene()->add_actions() =
        action;
  for (const std::string& emoticon : scene.emoticons())
    chunks.RoomFor(emoticon.size()).mutable_scene()->add_emoticons(emoticon);
  for (const v1::Attitude& attitude : update.setting->attitudes) {
    *chunks.RoomFor(attitude.ByteSizeLong()).add_attitudes() = attitude;
  }
  return {.messages = chunks.Finish(), .in_view = nullptr};
}

template <typename Located>
bool Shows(const v1::View& view, const Located& thing) {
  if (!view.has_area()) return true;
  const v1::Vec2& min = view.area().min();
  const v1::Vec2& max = view.area().max();
  return thing.x >= min.x() && thing.x <= max.x() && thing.y >= min.y() &&
         thing.y <= max.y();
}

void AddCharacters(const Snapshot& snapshot, const v1::View& view,
                   Chunker<v1::Frame>& chunks) {
  for (const CharacterSnapshot& character : snapshot.characters) {
    if (!Shows(view, character)) continue;
    v1::CharacterState& state = *chunks.Next().add_characters();
    ToProto(character, view.detail(), state);
    if (view.feelings())
      ToProto(snapshot, character, *state.mutable_feelings());
    chunks.Added(state.ByteSizeLong());
  }
}

void AddSurroundings(const Snapshot& snapshot, const v1::View& view,
                     Chunker<v1::Frame>& chunks) {
  for (const ConversationSnapshot& conversation : snapshot.conversations) {
    if (!Shows(view, conversation)) continue;
    v1::ConversationState& state = *chunks.Next().add_conversations();
    ToProto(conversation, state);
    chunks.Added(state.ByteSizeLong());
  }
  for (const v1::Noise& noise : snapshot.noises)
    *chunks.RoomFor(noise.ByteSizeLong()).add_noises() = noise;
  for (const v1::Hazard& hazard : snapshot.hazards)
    *chunks.RoomFor(hazard.ByteSizeLong()).add_hazards() = hazard;
  for (const v1::DramaState& drama : snapshot.dramas)
    *chunks.RoomFor(drama.ByteSizeLong()).add_dramas() = drama;
}

std::shared_ptr<const InView> FindInView(const Update& update,
                                         const v1::View& view) {
  auto in_view = std::make_shared<InView>();
  in_view->revision = update.revision;
  for (const CharacterSnapshot& character : update.snapshot.characters) {
    if (Shows(view, character)) in_view->ids.push_back(character.id);
  }
  std::ranges::sort(in_view->ids);
  return in_view;
}

std::vector<std::string> OnlyInFirst(const InView& first,
                                     const InView& second) {
  std::vector<std::string> ids;
  std::ranges::set_difference(first.ids, second.ids, std::back_inserter(ids));
  return ids;
}

void AddNotices(const InView& before, const InView& now,
                Chunker<v1::Frame>& chunks) {
  for (const std::string& id : OnlyInFirst(now, before)) {
    chunks.RoomFor(id.size()).add_entered_view(id);
  }
  for (const std::string& id : OnlyInFirst(before, now)) {
    chunks.RoomFor(id.size()).add_left_view(id);
  }
}

void AddEvents(const EventLog& events, const FrameOrder& order,
               Chunker<v1::Frame>& chunks) {
  for (uint64_t i = order.events_begin; i < order.events_end; ++i) {
    v1::Event& event = *chunks.Next().add_events();
    events.Read(i, event);
    if (event.has_behavior()) {
      event.mutable_behavior()->set_bml(
          WriteBml(event.behavior(), order.view.bml()));
    }
    chunks.Added(event.ByteSizeLong());
  }
}

Encoded EncodeFrame(const Update& update, const EventLog& events,
                    const FrameOrder& order) {
  google::protobuf::Arena arena;
  auto& message =
      *google::protobuf::Arena::CreateMessage<v1::SubscribeResponse>(&arena);
  v1::Frame& frame = *message.mutable_frame();
  frame.set_tick(update.snapshot.tick);
  frame.set_time(update.snapshot.time);

  Encoded encoded;
  Chunker chunks(message, frame, order.encoding);
  if (order.view.detail() != v1::DETAIL_EVENTS) {
    AddCharacters(update.snapshot, order.view, chunks);
    if (order.view.detail() != v1::DETAIL_POSE)
      AddSurroundings(update.snapshot, order.view, chunks);
    if (order.view.has_area()) {
      const InView nobody;
      encoded.in_view = FindInView(update, order.view);
      AddNotices(order.before != nullptr ? *order.before : nobody,
                 *encoded.in_view, chunks);
    }
  }
  for (const std::string& id : update.snapshot.closed_doors)
    chunks.RoomFor(id.size()).add_closed_doors(id);
  AddEvents(events, order, chunks);
  encoded.messages = chunks.Finish();
  return encoded;
}

// Equal for views whose frames look the same.
std::string AppearanceOf(v1::View view) {
  view.clear_rate();
  if (view.detail() == v1::DETAIL_STANDARD) view.clear_detail();
  return view.SerializeAsString();
}

size_t MemoryOf(const Encoded& encoded) {
  constexpr size_t kBookkeeping = 256;
  size_t bytes = kBookkeeping;
  for (const Payload& message : encoded.messages) bytes += message->size();
  return bytes;
}

}  // namespace

template <typename Make>
const Encoded& Encoder::Cached(const Key& key, Make make) {
  auto found = cache_.find(key);
  if (found == cache_.end()) {
    found = cache_.emplace(key, make()).first;
    bytes_ += MemoryOf(found->second);
  }
  return found->second;
}

const Encoded& Encoder::Opening(uint64_t number, const Update& update,
                                Encoding encoding) {
  const Key key{
      .update = number, .encoding = encoding, .opening = true, .view = {}};
  return Cached(key, [&] { return EncodeOpening(update, encoding); });
}

const Encoded& Encoder::Frame(uint64_t number, const Update& update,
                              const EventLog& events, const FrameOrder& order) {
  const Key key{
      .update = number,
      .encoding = order.encoding,
      .events_begin = order.events_begin,
      .events_end = order.events_end,
      .revision_before = order.before != nullptr ? order.before->revision : 0,
      .view = AppearanceOf(order.view)};
  return Cached(key, [&] { return EncodeFrame(update, events, order); });
}

void Encoder::Trim(uint64_t oldest, uint64_t newest, size_t max_bytes) {
  while (!cache_.empty()) {
    const auto& [key, encoded] = *cache_.begin();
    if (key.update >= (bytes_ > max_bytes ? newest : oldest)) break;
    bytes_ -= MemoryOf(encoded);
    cache_.erase(cache_.begin());
  }
}

}  // namespace milieu::server
