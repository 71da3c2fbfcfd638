#include "server/streaming/encoding_cache.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <utility>

#include "google/protobuf/arena.h"
#include "milieu/v1/subscription.pb.h"
#include "server/streaming/axes_converter.h"
#include "server/streaming/chunker.h"
#include "sim/expression/bml.h"

namespace milieu::server {
namespace {

EncodedMessages EncodeOpening(const SessionUpdate& update, Encoding encoding,
                      const AxesConverter& axes) {
  v1::Scene scene = *update.opening_state->scene;
  axes.Convert(scene);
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
  for (const v1::Attitude& attitude : update.opening_state->attitudes) {
    *chunks.RoomFor(attitude.ByteSizeLong()).add_attitudes() = attitude;
  }
  return {.messages = chunks.Finish(), .view_state = nullptr};
}

template <typename Located>
bool Shows(const v1::View& view, const Located& thing) {
  if (!view.has_area()) return true;
  const v1::Vec2& min = view.area().min();
  const v1::Vec2& max = view.area().max();
  return thing.x >= min.x() && thing.x <= max.x() && thing.y >= min.y() &&
         thing.y <= max.y();
}

std::vector<std::string> OnlyInFirst(const ViewState& first, const ViewState& second) {
  std::vector<std::string> ids;
  std::ranges::set_difference(first.ids, second.ids, std::back_inserter(ids));
  return ids;
}

// Encodes one frame.
class FrameWriter {
 public:
  FrameWriter(const SessionUpdate& update, const FrameRequest& request)
      : snapshot_(update.snapshot),
        view_(request.view),
        request_(request),
        axes_(request.format.axes()),
        before_(request.before != nullptr ? *request.before : nothing_),
        message_(*google::protobuf::Arena::CreateMessage<v1::SubscribeResponse>(
            &arena_)),
        chunks_(message_, *message_.mutable_frame(), request.encoding) {
    now_->revision = update.revision;
    message_.mutable_frame()->set_tick(snapshot_.tick);
    message_.mutable_frame()->set_time(snapshot_.time);
    if (!request.format.deltas()) return;
    delta_encoder_.emplace(before_.delta_state, now_->delta_state, axes_.units_per_metre());
    chunks_.delta().set_steps_per_unit(delta_encoder_->steps_per_unit());
  }

  EncodedMessages Write(const EventLog& events) {
    if (view_.detail() != v1::DETAIL_EVENTS) {
      delta_encoder_ ? AddChangedCharacters(*delta_encoder_) : AddCharacters();
      if (view_.detail() != v1::DETAIL_POSE) AddSurroundings();
      if (view_.has_area()) AddNotices();
      if (delta_encoder_) AddGone(*delta_encoder_);
    }
    for (const std::string& id : snapshot_.closed_doors)
      chunks_.RoomFor(id.size()).add_closed_doors(id);
    AddEvents(events);
    const bool remembers = delta_encoder_ || view_.has_area();
    return {.messages = chunks_.Finish(), .view_state = remembers ? now_ : nullptr};
  }

 private:
  void Describe(const CharacterSnapshot& character,
                v1::CharacterState& state) const {
    ToProto(character, view_.detail(), state);
    if (view_.feelings())
      ToProto(snapshot_, character, *state.mutable_feelings());
    axes_.Convert(state);
  }

  void AddCharacters() {
    for (const CharacterSnapshot& character : snapshot_.characters) {
      if (!Shows(view_, character)) continue;
      v1::CharacterState& state = *chunks_.Next().add_characters();
      Describe(character, state);
      chunks_.Added(state.ByteSizeLong());
    }
  }

  void AddChangedCharacters(DeltaEncoder& delta_encoder) {
    constexpr size_t kMaxBytesOfMove = 14;
    std::vector<const CharacterSnapshot*> view_state;
    for (const CharacterSnapshot& character : snapshot_.characters) {
      if (Shows(view_, character)) view_state.push_back(&character);
    }
    if (!std::ranges::is_sorted(view_state, {}, &CharacterSnapshot::number))
      std::ranges::sort(view_state, {}, &CharacterSnapshot::number);
    now_->delta_state.characters.reserve(view_state.size());
    for (const CharacterSnapshot* character : view_state) {
      auto& states = *chunks_.Next().mutable_characters();
      v1::CharacterState& state = *states.Add();
      Describe(*character, state);
      state.set_number(character->number);
      const int moves = chunks_.delta().x_size();
      if (delta_encoder.Compare(state, chunks_.delta())) {
        chunks_.Added(state.ByteSizeLong());
        continue;
      }
      states.RemoveLast();
      if (chunks_.delta().x_size() > moves) chunks_.Added(kMaxBytesOfMove);
    }
  }

  void AddSurroundings() {
    for (const ConversationSnapshot& conversation : snapshot_.conversations) {
      if (!Shows(view_, conversation)) continue;
      auto& states = *chunks_.Next().mutable_conversations();
      v1::ConversationState& state = *states.Add();
      ToProto(conversation, state);
      axes_.Convert(state);
      if (!delta_encoder_ || delta_encoder_->Compare(state)) {
        chunks_.Added(state.ByteSizeLong());
      } else {
        states.RemoveLast();
      }
    }
    for (const v1::Noise& noise : snapshot_.noises)
      axes_.Convert(*RoomFor(noise).add_noises() = noise);
    for (const v1::Hazard& hazard : snapshot_.hazards)
      axes_.Convert(*RoomFor(hazard).add_hazards() = hazard);
    for (const v1::DramaState& drama : snapshot_.dramas)
      axes_.Convert(*RoomFor(drama).add_dramas() = drama);
  }

  v1::Frame& RoomFor(const google::protobuf::Message& item) {
    return chunks_.RoomFor(item.ByteSizeLong());
  }

  void AddNotices() {
    for (const CharacterSnapshot& character : snapshot_.characters) {
      if (Shows(view_, character)) now_->ids.push_back(character.id);
    }
    std::ranges::sort(now_->ids);
    for (const std::string& id : OnlyInFirst(*now_, before_))
      chunks_.RoomFor(id.size()).add_entered_view(id);
    for (const std::string& id : OnlyInFirst(before_, *now_))
      chunks_.RoomFor(id.size()).add_left_view(id);
  }

  void AddGone(const DeltaEncoder& delta_encoder) {
    for (const uint32_t number : delta_encoder.GoneCharacters()) {
      chunks_.RoomFor(0);
      chunks_.delta().add_gone(number);
    }
    for (const std::string& id : delta_encoder.GoneConversations()) {
      chunks_.RoomFor(id.size());
      chunks_.delta().add_gone_conversations(id);
    }
  }

  void AddEvents(const EventLog& events) {
    for (uint64_t i = request_.events_begin; i < request_.events_end; ++i) {
      v1::Event& event = *chunks_.Next().add_events();
      events.Read(i, event);
      if (event.has_behavior()) {
        event.mutable_behavior()->set_bml(
            WriteBml(event.behavior(), view_.bml()));
      }
      axes_.Convert(event);
      chunks_.Added(event.ByteSizeLong());
    }
  }

  const Snapshot& snapshot_;
  const v1::View& view_;
  const FrameRequest& request_;
  const AxesConverter axes_;
  const ViewState nothing_;
  const ViewState& before_;
  const std::shared_ptr<ViewState> now_ = std::make_shared<ViewState>();
  std::optional<DeltaEncoder> delta_encoder_;
  // Spares a small frame the heap.
  alignas(8) std::array<char, 8192> first_block_;
  google::protobuf::Arena arena_{first_block_.data(), first_block_.size()};
  v1::SubscribeResponse& message_;
  Chunker<v1::Frame> chunks_;
};

// Equal for views whose frames look the same.
std::string AppearanceOf(v1::View view) {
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
             encoded.view_state->delta_state.characters.size() * sizeof(DeltaState::Character);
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

const EncodedMessages& EncodingCache::Opening(uint64_t number, const SessionUpdate& update,
                                Encoding encoding, v1::Axes axes) {
  const Key key{.update = number,
                .encoding = encoding,
                .axes = axes,
                .opening = true,
                .view = {}};
  return Cached(key,
                [&] { return EncodeOpening(update, encoding, AxesConverter(axes)); });
}

const EncodedMessages& EncodingCache::Frame(uint64_t number, const SessionUpdate& update,
                              const EventLog& events, const FrameRequest& request) {
  const Key key{
      .update = number,
      .encoding = request.encoding,
      .axes = request.format.axes(),
      .deltas = request.format.deltas(),
      .events_begin = request.events_begin,
      .events_end = request.events_end,
      .revision_before = request.before != nullptr ? request.before->revision : 0,
      .view = AppearanceOf(request.view)};
  return Cached(key, [&] { return FrameWriter(update, request).Write(events); });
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
