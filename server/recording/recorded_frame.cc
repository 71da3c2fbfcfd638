#include "server/recording/recorded_frame.h"

#include <algorithm>

namespace milieu::server {
namespace {

CharacterSnapshot ToSnapshot(const v1::CharacterState& state) {
  return {.id = state.id(),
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
}

ConversationSnapshot ToSnapshot(const v1::ConversationState& state) {
  return {.id = state.id(),
          .members = {state.members().begin(), state.members().end()},
          .x = state.centre().x(),
          .y = state.centre().y(),
          .radius = static_cast<float>(state.radius()),
          .speaker = state.speaker(),
          .kind = state.kind()};
}

}  // namespace

void ToRecordedFrame(const Snapshot& snapshot, v1::RecordedFrame& recorded) {
  v1::Frame& frame = *recorded.mutable_frame();
  frame.set_tick(snapshot.tick);
  frame.set_time(snapshot.time);
  for (const CharacterSnapshot& character : snapshot.characters) {
    ToProto(character, v1::DETAIL_STANDARD, *frame.add_characters());
    recorded.add_energy(character.energy);
    recorded.add_showiness(character.showiness);
    for (size_t i = 0; i < snapshot.emotions.size(); ++i)
      recorded.add_levels(snapshot.levels[character.first_level + i]);
  }
  for (const ConversationSnapshot& conversation : snapshot.conversations)
    ToProto(conversation, *frame.add_conversations());
  for (const EmotionSnapshot& emotion : snapshot.emotions) {
    v1::RecordedFrame::Emotion& entry = *recorded.add_emotions();
    entry.set_id(emotion.id);
    entry.set_expression(emotion.expression);
  }
  frame.mutable_closed_doors()->Add(snapshot.closed_doors.begin(),
                                    snapshot.closed_doors.end());
  frame.mutable_noises()->Add(snapshot.noises.begin(), snapshot.noises.end());
  frame.mutable_hazards()->Add(snapshot.hazards.begin(),
                               snapshot.hazards.end());
  frame.mutable_dramas()->Add(snapshot.dramas.begin(), snapshot.dramas.end());
}

Snapshot ToSnapshot(const v1::RecordedFrame& recorded) {
  const v1::Frame& frame = recorded.frame();
  Snapshot snapshot;
  snapshot.tick = frame.tick();
  snapshot.time = frame.time();
  for (const v1::RecordedFrame::Emotion& emotion : recorded.emotions())
    snapshot.emotions.push_back({emotion.id(), emotion.expression()});
  for (int i = 0; i < frame.characters_size(); ++i) {
    CharacterSnapshot& character =
        snapshot.characters.emplace_back(ToSnapshot(frame.characters(i)));
    character.energy = recorded.energy(i);
    character.showiness = recorded.showiness(i);
    character.first_level = i * snapshot.emotions.size();
  }
  for (const v1::ConversationState& conversation : frame.conversations())
    snapshot.conversations.push_back(ToSnapshot(conversation));
  snapshot.levels.assign(recorded.levels().begin(), recorded.levels().end());
  snapshot.closed_doors.assign(frame.closed_doors().begin(),
                               frame.closed_doors().end());
  snapshot.noises.assign(frame.noises().begin(), frame.noises().end());
  snapshot.hazards.assign(frame.hazards().begin(), frame.hazards().end());
  snapshot.dramas.assign(frame.dramas().begin(), frame.dramas().end());
  return snapshot;
}

bool IsWellFormed(const v1::RecordedFrame& recorded) {
  const int64_t count = recorded.frame().characters_size();
  return recorded.energy_size() == count &&
         recorded.showiness_size() == count &&
         recorded.levels_size() == count * recorded.emotions_size() &&
         std::ranges::all_of(
             recorded.emotions(),
             [](const v1::RecordedFrame::Emotion& emotion) {
               return v1::Expression_IsValid(emotion.expression());
             });
}

}  // namespace milieu::server
