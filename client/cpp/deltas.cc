#include "client/cpp/deltas.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace milieu {
namespace {

void Shift(v1::Vec2& point, int32_t x, int32_t y, double steps_per_unit) {
  point.set_x((std::round(point.x() * steps_per_unit) + x) / steps_per_unit);
  point.set_y((std::round(point.y() * steps_per_unit) + y) / steps_per_unit);
}

void MoveOne(const v1::Delta& delta, int row, v1::CharacterState& character) {
  Shift(*character.mutable_position(), delta.x(row), delta.y(row),
        delta.steps_per_unit());
  const float heading =
      character.heading() + static_cast<float>(delta.heading(row));
  character.set_heading(180 - std::fmod(540 - heading, 360.0F));
  if (delta.velocity_x().empty()) return;
  Shift(*character.mutable_velocity(), delta.velocity_x(row),
        delta.velocity_y(row), delta.steps_per_unit());
}

absl::Status Misfit() {
  return absl::DataLossError("a delta does not fit the frame before it");
}

}  // namespace

absl::Status DeltaDecoder::Decode(v1::SubscribeResponse& message) {
  if (message.has_opening()) *this = {};
  if (!message.has_delta()) return absl::OkStatus();
  const v1::Delta& delta = message.delta();
  if (absl::Status status = Move(delta); !status.ok()) return status;
  for (const uint32_t number : delta.gone()) characters_.erase(number);
  for (const std::string& id : delta.gone_conversations())
    conversations_.erase(id);

  v1::Frame& frame = *message.mutable_frame();
  for (const v1::CharacterState& character : frame.characters())
    characters_[character.number()] = character;
  for (const v1::ConversationState& conversation : frame.conversations())
    conversations_[conversation.id()] = conversation;
  frame.clear_characters();
  frame.clear_conversations();
  for (const auto& [number, character] : characters_)
    *frame.add_characters() = character;
  for (const auto& [id, conversation] : conversations_)
    *frame.add_conversations() = conversation;
  message.clear_delta();
  return absl::OkStatus();
}

absl::Status DeltaDecoder::Move(const v1::Delta& delta) {
  const int rows = delta.x_size();
  const int velocities = delta.velocity_x().empty() ? 0 : rows;
  if (delta.y_size() != rows || delta.heading_size() != rows ||
      delta.velocity_x_size() != velocities ||
      delta.velocity_y_size() != velocities) {
    return Misfit();
  }
  int row = 0;
  uint32_t number = 0;
  for (const int64_t value : delta.movers()) {
    for (int64_t left = std::max<int64_t>(-value, 1); left > 0; --left) {
      number += std::max<int64_t>(value, 1);
      const auto found = characters_.find(number);
      if (found == characters_.end() || row == rows) return Misfit();
      MoveOne(delta, row++, found->second);
    }
  }
  return row == rows ? absl::OkStatus() : Misfit();
}

}  // namespace milieu
