#include "server/recording/recorded_frame.h"

#include <algorithm>
#include <utility>

#include "server/streaming/frame_builder.h"

namespace milieu::server {

void ToRecordedFrame(const Snapshot& snapshot, v1::RecordedFrame& recorded) {
  BuildWholeFrame(snapshot, *recorded.mutable_frame());
  for (const CharacterSnapshot& character : snapshot.characters) {
    recorded.add_energy(character.energy);
    recorded.add_showiness(character.showiness);
    for (size_t i = 0; i < snapshot.emotions.size(); ++i)
      recorded.add_levels(snapshot.levels[character.first_level + i]);
  }
  for (const EmotionSnapshot& emotion : snapshot.emotions) {
    v1::RecordedFrame::Emotion& entry = *recorded.add_emotions();
    entry.set_id(emotion.id);
    entry.set_expression(emotion.expression);
  }
}

Snapshot ToSnapshot(v1::RecordedFrame recorded) {
  Snapshot snapshot = FromProto(std::move(*recorded.mutable_frame()));
  for (const v1::RecordedFrame::Emotion& emotion : recorded.emotions())
    snapshot.emotions.push_back({emotion.id(), emotion.expression()});
  for (int i = 0; i < std::ssize(snapshot.characters); ++i) {
    CharacterSnapshot& character = snapshot.characters[i];
    character.energy = recorded.energy(i);
    character.showiness = recorded.showiness(i);
    character.first_level = i * snapshot.emotions.size();
  }
  snapshot.levels.assign(recorded.levels().begin(), recorded.levels().end());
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
