#ifndef MILIEU_SERVER_STREAMING_DELTA_ENCODER_H_
#define MILIEU_SERVER_STREAMING_DELTA_ENCODER_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "milieu/v1/format.pb.h"
#include "milieu/v1/frame.pb.h"

namespace milieu::server {

// What a subscriber with deltas knows after a frame. The state depends only on
// the world and the view, so subscribers can share it whichever frames they
// received before.
struct DeltaState {
  struct Character {
    uint32_t number = 0;
    // The position's x and y, the heading, and the velocity's x and y. Lengths
    // are in steps of 1 cm, and the heading is in whole degrees.
    std::array<int64_t, 5> motion{};
    // A hash of the character's fields other than `motion`.
    size_t other_fields_hash = 0;
  };

  std::vector<Character> characters;  // Sorted by number.
  // A hash of each conversation, by id.
  std::map<std::string, size_t> conversations;
};

// Computes one frame's v1::Delta, by comparing the frame's characters and
// conversations with those of the previous frame.
class DeltaEncoder {
 public:
  // `before` describes the previous frame. `now` must be empty, and receives
  // the description of this frame.
  DeltaEncoder(const DeltaState& before, DeltaState& now,
               double units_per_metre);

  // Rounds `character` in place, and returns whether it must be sent in full.
  // If not, any motion is added to `delta`. Call it in order of character
  // number.
  bool Compare(v1::CharacterState& character, v1::Delta& delta);
  // Rounds `conversation` in place, and returns whether it is new or has
  // changed. A conversation is sent in full or not at all.
  bool Compare(v1::ConversationState& conversation);

  // These list what the previous frame had and Compare() has not been given.
  std::vector<uint32_t> GoneCharacters() const;
  std::vector<std::string> GoneConversations() const;

  // The number of 1 cm steps in one unit of the stream's axes.
  uint32_t steps_per_unit() const { return steps_per_unit_; }

 private:
  // Rounds the character's motion in place, and returns its entry for `now_`.
  DeltaState::Character Round(v1::CharacterState& character);
  // These convert between the stream's units and steps.
  int64_t Steps(double length) const;
  double Length(int64_t steps) const;
  // Appends a character's number to the run-length encoded `movers` list.
  void AddMover(uint32_t number, v1::Delta& delta);

  const DeltaState& before_;
  DeltaState& now_;
  const uint32_t steps_per_unit_;
  size_t next_before_ = 0;
  uint32_t last_mover_ = 0;
  std::string scratch_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_DELTA_ENCODER_H_
