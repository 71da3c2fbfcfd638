#include "client/cpp/deltas.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace milieu {
namespace {

// Moves `point` by `x` and `y` steps of 1 / `steps_per_unit`.
void AddSteps(v1::Vec2& point, int32_t x, int32_t y, double steps_per_unit) {
  point.set_x((std::round(point.x() * steps_per_unit) + x) / steps_per_unit);
  point.set_y((std::round(point.y() * steps_per_unit) + y) / steps_per_unit);
}

// Applies the changes at index `row` of the delta's lists to `character`.
void ApplyDeltaRow(const v1::Delta& delta, int row,
                   v1::CharacterState& character) {
  AddSteps(*character.mutable_position(), delta.x(row), delta.y(row),
           delta.steps_per_unit());
  const float heading =
      character.heading() + static_cast<float>(delta.heading(row));
  character.set_heading(180 - std::fmod(540 - heading, 360.0F));
  if (delta.velocity_x().empty()) return;
  AddSteps(*character.mutable_velocity(), delta.velocity_x(row),
           delta.velocity_y(row), delta.steps_per_unit());
}

absl::Status DeltaMismatchError() {
  return absl::DataLossError("a delta does not fit the frame before it");
}

}  // namespace

absl::Status DeltaDecoder::Decode(v1::SubscribeResponse& message) {
  if (message.has_opening()) *this = {};
  if (!message.has_delta()) return absl::OkStatus();
  const v1::Delta& delta = message.delta();
  if (absl::Status status = ApplyMovement(delta); !status.ok()) return status;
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

absl::Status DeltaDecoder::ApplyMovement(const v1::Delta& delta) {
  const int rows = delta.x_size();
  const int velocities = delta.velocity_x().empty() ? 0 : rows;
  if (delta.y_size() != rows || delta.heading_size() != rows ||
      delta.velocity_x_size() != velocities ||
      delta.velocity_y_size() != velocities) {
    return DeltaMismatchError();
  }
  int row = 0;
  uint32_t number = 0;
  // A positive value is the distance to the next character's number. A value of
  // -n stands for each of the next n numbers.
  for (const int64_t value : delta.movers()) {
    for (int64_t remaining = std::max<int64_t>(-value, 1); remaining > 0;
         --remaining) {
      number += std::max<int64_t>(value, 1);
      const auto found = characters_.find(number);
      if (found == characters_.end() || row == rows)
        return DeltaMismatchError();
      ApplyDeltaRow(delta, row++, found->second);
    }
  }
  return row == rows ? absl::OkStatus() : DeltaMismatchError();
}

}  // namespace milieu
