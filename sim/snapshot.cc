#include "sim/snapshot.h"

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

}  // namespace milieu
