#ifndef MILIEU_SIM_SNAPSHOT_H_
#define MILIEU_SIM_SNAPSHOT_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "milieu/v1/frame.pb.h"

namespace milieu {

// One character at one tick. Units are those of v1::CharacterState.
struct CharacterSnapshot {
  std::string id;
  uint32_t number = 0;
  double x = 0;
  double y = 0;
  float heading = 0;
  float velocity_x = 0;
  float velocity_y = 0;
  float radius = 0;
  v1::Activity activity = v1::ACTIVITY_IDLE;
  std::string gaze_character;  // Empty when looking straight ahead.
  float gaze_offset = 0;
  std::string conversation;
  std::string emotion;  // The id of the dominant emotion, or empty.
  // The name of the participant who controls the character, or empty.
  std::string holder;
  float energy = 1;
  // The weight of a facial expression per unit of its emotion's level.
  float showiness = 1;
  // The index in Snapshot::levels of this character's first emotion level.
  size_t first_level = 0;
  // The fields of v1::CharacterState that have no member above, as simulation
  // modules set them. They are sent at DETAIL_STANDARD. Null for a character
  // that has none. Copies of a snapshot share the message, so it must not
  // change once the snapshot is complete.
  std::shared_ptr<v1::CharacterState> module_fields{};
};

// An emotion that at least one character has felt.
struct EmotionSnapshot {
  std::string id;
  v1::Expression expression = v1::EXPRESSION_NONE;
};

// One conversation at one tick. Units are those of v1::ConversationState.
struct ConversationSnapshot {
  std::string id;
  std::vector<std::string> members;
  double x = 0;
  double y = 0;
  float radius = 0;
  std::string speaker;
  v1::Conversation::Kind kind = v1::Conversation::KIND_CASUAL;
};

// A copy of a world's visible state at one tick. Any thread may read it.
struct Snapshot {
  uint32_t tick = 0;
  double time = 0;
  std::vector<CharacterSnapshot> characters;
  std::vector<std::string> closed_doors;
  std::vector<ConversationSnapshot> conversations;
  std::vector<v1::Noise> noises;
  std::vector<v1::Hazard> hazards;
  std::vector<v1::DramaState> dramas;
  std::vector<EmotionSnapshot> emotions;
  // The emotion levels: for each character, one value for each of `emotions`.
  std::vector<float> levels;
  // The fields of v1::Frame that have no member above, as simulation modules
  // set them. They are sent whole in every frame at DETAIL_STANDARD, whatever
  // the view's area.
  v1::Frame module_fields{};

  // Returns the character's level of an emotion, or 0 if the emotion is not in
  // `emotions`.
  float Level(const CharacterSnapshot& character,
              std::string_view emotion) const;
};

// Fills in a character's energy, its emotion levels and the facial expressions
// that they produce.
void ToProto(const Snapshot& snapshot, const CharacterSnapshot& character,
             v1::Feelings& feelings);

// Fills in the fields of `state` that `detail` asks for.
void ToProto(const CharacterSnapshot& character, v1::Detail detail,
             v1::CharacterState& state);
void ToProto(const ConversationSnapshot& conversation,
             v1::ConversationState& state);

// Converts a frame that was built at DETAIL_STANDARD back into a snapshot.
// Fields that have no member of their own, including unknown ones, are kept in
// the `module_fields` of the snapshot and of its characters. Feelings are
// dropped, as is all that belongs to one subscriber's stream, such as events.
Snapshot FromProto(v1::Frame frame);

}  // namespace milieu

#endif  // MILIEU_SIM_SNAPSHOT_H_
