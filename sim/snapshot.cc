#include "sim/snapshot.h"

#include <algorithm>
#include <array>

namespace milieu {

void ToProto(const CharacterSnapshot& character, v1::Detail detail,
             v1::CharacterState& state) {
  state.set_id(character.id);
  state.mutable_position()->set_x(character.x);
  state.mutable_position()->set_y(character.y);
  state.set_heading(character.heading);
  if (detail == v1::DETAIL_POSE) return;
  state.set_number(character.number);
  state.mutable_velocity()->set_x(character.velocity_x);
  state.mutable_velocity()->set_y(character.velocity_y);
  state.set_radius(character.radius);
  state.set_activity(character.activity);
  if (!character.emotion.empty()) state.set_emotion(character.emotion);
  if (!character.holder.empty()) state.set_holder(character.holder);
  if (!character.gaze_character.empty()) {
    state.mutable_gaze()->set_character(character.gaze_character);
    state.mutable_gaze()->set_offset(character.gaze_offset);
  }
  if (!character.conversation.empty())
    state.set_conversation(character.conversation);
}

void ToProto(const ConversationSnapshot& conversation,
             v1::ConversationState& state) {
  state.set_id(conversation.id);
  for (const std::string& member : conversation.members)
    state.add_members(member);
  state.mutable_centre()->set_x(conversation.x);
  state.mutable_centre()->set_y(conversation.y);
  state.set_radius(conversation.radius);
  state.set_speaker(conversation.speaker);
  state.set_kind(conversation.kind);
}

float Snapshot::Level(const CharacterSnapshot& character,
                      std::string_view emotion) const {
  const auto found = std::ranges::find(emotions, emotion, &EmotionSnapshot::id);
  return found == emotions.end()
             ? 0
             : levels[character.first_level + (found - emotions.begin())];
}

void ToProto(const Snapshot& snapshot, const CharacterSnapshot& character,
             v1::Feelings& feelings) {
  feelings.set_energy(character.energy);
  std::array<float, v1::Expression_ARRAYSIZE> weights{};
  for (size_t i = 0; i < snapshot.emotions.size(); ++i) {
    const float level = snapshot.levels[character.first_level + i];
    if (level == 0) continue;
    v1::Feelings::Level& entry = *feelings.add_levels();
    entry.set_emotion(snapshot.emotions[i].id);
    entry.set_level(level);
    // The emergency paper's equations 4 and 12.
    float& weight = weights[snapshot.emotions[i].expression];
    weight = std::max(weight, std::min(1.0F, level * character.showiness));
  }
  for (size_t expression = 0; expression < weights.size(); ++expression) {
    if (weights[expression] == 0 || expression == v1::EXPRESSION_NONE) continue;
    v1::Feelings::Blend& blend = *feelings.add_face();
    blend.set_expression(static_cast<v1::Expression>(expression));
    blend.set_weight(weights[expression]);
  }
}

}  // namespace milieu
