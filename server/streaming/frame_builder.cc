#include "server/streaming/frame_builder.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "google/protobuf/arena.h"
#include "milieu/v1/subscription.pb.h"
#include "server/streaming/axes_converter.h"
#include "server/streaming/behavior_tracker.h"
#include "server/streaming/chunker.h"
#include "sim/expression/bml.h"

namespace milieu::server {
namespace {

template <typename Located>
bool IsInView(const v1::View& view, const Located& thing) {
  if (!view.has_area()) return true;
  const v1::Vec2& min = view.area().min();
  const v1::Vec2& max = view.area().max();
  return thing.x >= min.x() && thing.x <= max.x() && thing.y >= min.y() &&
         thing.y <= max.y();
}

std::vector<std::string> IdsOnlyInFirst(const ViewState& first,
                                        const ViewState& second) {
  std::vector<std::string> ids;
  std::ranges::set_difference(first.ids, second.ids, std::back_inserter(ids));
  return ids;
}

// Builds one frame from a snapshot. Every frame that the server streams,
// records or relays is built here.
class FrameBuilder {
 public:
  // `before` is what the view showed in the last frame, and `now` receives what
  // it shows in this one. The frame is written to `chunks`.
  FrameBuilder(const Snapshot& snapshot, const v1::View& view,
               const v1::Format& format, const ViewState& before,
               ViewState& now, Chunker<v1::Frame>& chunks)
      : snapshot_(snapshot),
        view_(view),
        axes_(format.axes()),
        before_(before),
        now_(now),
        chunks_(chunks) {
    if (!format.deltas()) return;
    deltas_.emplace(before_.delta_state, now_.delta_state,
                    axes_.units_per_metre());
    chunks_.delta().set_steps_per_unit(deltas_->steps_per_unit());
  }

  // Adds all that the view shows of the snapshot.
  void AddSnapshot() {
    v1::Frame& first_part = chunks_.Next();
    first_part.set_tick(snapshot_.tick);
    first_part.set_time(snapshot_.time);
    if (view_.detail() != v1::DETAIL_EVENTS) {
      const bool standard = view_.detail() != v1::DETAIL_POSE;
      if (standard) AddModuleFields();
      deltas_ ? AddChangedCharacters(*deltas_) : AddCharacters();
      if (standard) AddSurroundings();
      if (view_.has_area()) AddEnteredAndLeft();
      if (deltas_) AddGone(*deltas_);
    }
    for (const std::string& id : snapshot_.closed_doors)
      chunks_.RoomFor(id.size()).add_closed_doors(id);
  }

  // Adds the events with sequence numbers in [begin, end).
  void AddEvents(const EventLog& events, uint64_t begin, uint64_t end) {
    for (uint64_t i = begin; i < end; ++i) {
      v1::Event& event = *chunks_.Next().add_events();
      events.Read(i, event);
      if (event.has_behavior()) {
        event.mutable_behavior()->set_bml(
            WriteBml(event.behavior(), view_.bml()));
      }
      axes_.Convert(event);
      chunks_.Added(event);
    }
  }

 private:
  // Runs before any list is added, because clients take only lists from the
  // later parts of a split frame.
  void AddModuleFields() {
    if (snapshot_.module_fields.ByteSizeLong() == 0) return;
    v1::Frame fields = snapshot_.module_fields;
    axes_.Convert(fields);
    chunks_.AddAllFields(std::move(fields),
                         [](v1::Frame& part) { return &part; });
  }

  void Describe(const CharacterSnapshot& character,
                v1::CharacterState& state) const {
    ToProto(character, view_.detail(), state);
    axes_.ConvertCoreFields(state);
    if (character.module_fields) axes_.ConvertModuleFields(state);
    if (view_.feelings())
      ToProto(snapshot_, character, *state.mutable_feelings());
  }

  void AddCharacters() {
    for (const CharacterSnapshot& character : snapshot_.characters) {
      if (!IsInView(view_, character)) continue;
      v1::CharacterState& state = *chunks_.Next().add_characters();
      Describe(character, state);
      chunks_.Added(state);
    }
  }

  // Adds in full the characters that are new or have changed in more than their
  // motion. The others' motion goes into the delta.
  void AddChangedCharacters(DeltaEncoder& deltas) {
    constexpr size_t kMaxBytesOfMove = 14;
    std::vector<const CharacterSnapshot*> visible;
    for (const CharacterSnapshot& character : snapshot_.characters) {
      if (IsInView(view_, character)) visible.push_back(&character);
    }
    if (!std::ranges::is_sorted(visible, {}, &CharacterSnapshot::number))
      std::ranges::sort(visible, {}, &CharacterSnapshot::number);
    now_.delta_state.characters.reserve(visible.size());
    for (const CharacterSnapshot* character : visible) {
      auto& states = *chunks_.Next().mutable_characters();
      v1::CharacterState& state = *states.Add();
      Describe(*character, state);
      state.set_number(character->number);
      const int moves = chunks_.delta().x_size();
      if (deltas.Compare(state, chunks_.delta())) {
        chunks_.Added(state);
        continue;
      }
      states.RemoveLast();
      if (chunks_.delta().x_size() > moves) chunks_.AddedBytes(kMaxBytesOfMove);
    }
  }

  // Adds the conversations, noises, hazards and dramas.
  void AddSurroundings() {
    for (const ConversationSnapshot& conversation : snapshot_.conversations) {
      if (!IsInView(view_, conversation)) continue;
      auto& states = *chunks_.Next().mutable_conversations();
      v1::ConversationState& state = *states.Add();
      ToProto(conversation, state);
      axes_.Convert(state);
      if (!deltas_ || deltas_->Compare(state)) {
        chunks_.Added(state);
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

  // Lists the characters that have entered or left the view's area.
  void AddEnteredAndLeft() {
    for (const CharacterSnapshot& character : snapshot_.characters) {
      if (IsInView(view_, character)) now_.ids.push_back(character.id);
    }
    std::ranges::sort(now_.ids);
    for (const std::string& id : IdsOnlyInFirst(now_, before_))
      chunks_.RoomFor(id.size()).add_entered_view(id);
    for (const std::string& id : IdsOnlyInFirst(before_, now_))
      chunks_.RoomFor(id.size()).add_left_view(id);
  }

  // Lists in the delta the characters and conversations that the last frame
  // showed and this one does not.
  void AddGone(const DeltaEncoder& deltas) {
    for (const uint32_t number : deltas.GoneCharacters()) {
      chunks_.RoomFor(0);
      chunks_.delta().add_gone(number);
    }
    for (const std::string& id : deltas.GoneConversations()) {
      chunks_.RoomFor(id.size());
      chunks_.delta().add_gone_conversations(id);
    }
  }

  const Snapshot& snapshot_;
  const v1::View& view_;
  const AxesConverter axes_;
  const ViewState& before_;
  ViewState& now_;
  Chunker<v1::Frame>& chunks_;
  std::optional<DeltaEncoder> deltas_;  // Set if the format has deltas.
};

// Calls encode(limits, overflowed) with ever smaller parts, until no message
// overflows. The first try leaves room for the item that fills a part, and for
// JSON to be longer than the binary form.
EncodedMessages EncodeWithin(const v1::Format& format, Encoding encoding,
                             auto encode) {
  const size_t max_bytes = format.max_message_bytes() == 0
                               ? kMaxMessageBytes
                               : format.max_message_bytes();
  ChunkLimits limits{encoding,
                     max_bytes / 16 * (encoding == Encoding::kJson ? 1 : 15),
                     max_bytes};
  for (;; limits.part_bytes /= 2) {
    bool overflowed = false;
    EncodedMessages encoded = encode(limits, overflowed);
    if (!overflowed || limits.part_bytes == 0) return encoded;
  }
}

}  // namespace

EncodedMessages EncodeOpening(const SessionUpdate& update, Encoding encoding,
                              const v1::Format& format, v1::BmlDialect bml) {
  const OpeningState& state = *update.opening_state;
  const AxesConverter axes(format.axes());
  v1::Scene scene = *state.scene;
  axes.Convert(scene);
  std::vector<v1::Behavior> behaviors =
      ToOpeningBehaviors(state.behaviors, update.snapshot.time);
  for (v1::Behavior& behavior : behaviors) {
    // BML cannot start in the middle, so it lasts for the time that remains.
    v1::Behavior rest = behavior;
    if (rest.duration() > 0)
      rest.set_duration(std::max(1e-3, rest.duration() - rest.elapsed()));
    behavior.set_bml(WriteBml(rest, bml));
    axes.Convert(behavior);
  }
  return EncodeWithin(
      format, encoding, [&](const ChunkLimits& limits, bool& overflowed) {
        v1::SubscribeResponse message;
        v1::Opening& opening = *message.mutable_opening();
        *opening.mutable_session() = update.session;
        Chunker chunks(message, opening, limits);
        chunks.AddAllFields(
            scene, [](v1::Opening& part) { return part.mutable_scene(); });
        for (const v1::Attitude& attitude : state.attitudes)
          *chunks.RoomFor(attitude.ByteSizeLong()).add_attitudes() = attitude;
        for (const v1::Behavior& behavior : behaviors)
          *chunks.RoomFor(behavior.ByteSizeLong()).add_behaviors() = behavior;
        EncodedMessages encoded{.messages = chunks.Finish(),
                                .view_state = nullptr};
        overflowed = chunks.overflowed();
        return encoded;
      });
}

EncodedMessages EncodeFrame(const SessionUpdate& update, const EventLog& events,
                            const FrameRequest& request) {
  return EncodeWithin(
      request.format, request.encoding,
      [&](const ChunkLimits& limits, bool& overflowed) {
        // The arena starts on the stack, so a small frame is built without the
        // heap.
        alignas(8) std::array<char, 8192> first_block;
        google::protobuf::Arena arena(first_block.data(), first_block.size());
        v1::SubscribeResponse& message =
            *v1::SubscribeResponse::default_instance().New(&arena);
        Chunker chunks(message, *message.mutable_frame(), limits);
        const ViewState nothing;
        const auto now = std::make_shared<ViewState>();
        now->revision = update.revision;
        FrameBuilder builder(
            update.snapshot, request.view, request.format,
            request.before != nullptr ? *request.before : nothing, *now,
            chunks);
        builder.AddSnapshot();
        builder.AddEvents(events, request.events_begin, request.events_end);
        const bool needs_view_state =
            request.format.deltas() || request.view.has_area();
        EncodedMessages encoded{.messages = chunks.Finish(),
                                .view_state = needs_view_state ? now : nullptr};
        overflowed = chunks.overflowed();
        return encoded;
      });
}

void BuildWholeFrame(const Snapshot& snapshot, v1::Frame& frame) {
  Chunker<v1::Frame> unsplit(frame);
  const ViewState before;
  ViewState now;
  FrameBuilder(snapshot, v1::View::default_instance(),
               v1::Format::default_instance(), before, now, unsplit)
      .AddSnapshot();
}

}  // namespace milieu::server
