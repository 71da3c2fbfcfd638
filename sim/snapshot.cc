#include "sim/snapshot.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <memory>
#include <utility>

namespace milieu {
namespace {

// Moves the items out of a repeated field, and leaves the field empty.
template <typename Item>
std::vector<Item> TakeRepeatedField(
    google::protobuf::RepeatedPtrField<Item>& field) {
  std::vector<Item> items(std::make_move_iterator(field.begin()),
                          std::make_move_iterator(field.end()));
  field.Clear();
  return items;
}

// Clears each field of `state` that has a member in the result, so that what is
// left are the module fields. This needs neither reflection nor a copy.
CharacterSnapshot TakeCharacterState(v1::CharacterState& state) {
  CharacterSnapshot character{
      .id = state.id(),
      .number = state.number(),
      .x = state.position().x(),
      .y = state.position().y(),
      .heading = state.heading(),
      .velocity_x = static_cast<float>(state.velocity().x()),
      .velocity_y = static_cast<float>(state.velocity().y()),
      .radius = state.radius(),
      .activity = state.activity(),
      .gaze_character = state.gaze().character(),
      .gaze_offset = static_cast<float>(state.gaze().offset()),
      .conversation = state.conversation(),
      .emotion = state.emotion(),
      .holder = state.holder()};
  state.clear_id();
  state.clear_number();
  state.clear_position();
  state.clear_heading();
  state.clear_velocity();
  state.clear_radius();
  state.clear_activity();
  state.clear_gaze();
  state.clear_conversation();
  state.clear_emotion();
  state.clear_holder();
  state.clear_feelings();
  if (state.ByteSizeLong() > 0)
    character.module_fields = std::make_shared<v1::CharacterState>(state);
  return character;
}

ConversationSnapshot FromConversationState(const v1::ConversationState& state) {
  return {.id = state.id(),
          .members = {state.members().begin(), state.members().end()},
          .x = state.centre().x(),
          .y = state.centre().y(),
          .radius = static_cast<float>(state.radius()),
          .speaker = state.speaker(),
          .kind = state.kind()};
}

}  // namespace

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
  if (character.module_fields) state.MergeFrom(*character.module_fields);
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

Snapshot FromProto(v1::Frame frame) {
  Snapshot snapshot;
  snapshot.tick = frame.tick();
  snapshot.time = frame.time();
  snapshot.characters.reserve(frame.characters_size());
  for (v1::CharacterState& state : *frame.mutable_characters())
    snapshot.characters.push_back(TakeCharacterState(state));
  for (const v1::ConversationState& state : frame.conversations())
    snapshot.conversations.push_back(FromConversationState(state));
  snapshot.closed_doors = TakeRepeatedField(*frame.mutable_closed_doors());
  snapshot.noises = TakeRepeatedField(*frame.mutable_noises());
  snapshot.hazards = TakeRepeatedField(*frame.mutable_hazards());
  snapshot.dramas = TakeRepeatedField(*frame.mutable_dramas());
  frame.clear_tick();
  frame.clear_time();
  frame.clear_characters();
  frame.clear_conversations();

  // These fields describe one subscriber's stream, and not the world.
  frame.clear_events();
  frame.clear_more();
  frame.clear_entered_view();
  frame.clear_left_view();

  // A move would keep the memory of the cleared lists alive.
  snapshot.module_fields = frame;
  return snapshot;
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
    // This follows equations 4 and 12 of the emergency paper.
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
