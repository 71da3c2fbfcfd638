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

// What a reader of deltas knows after a frame. It follows from the world and
// the view alone, so readers share it whatever frames they had before.
struct DeltaState {
  struct Character {
    uint32_t number = 0;
    // x, y, heading, velocity x and y, in steps.
    std::array<int64_t, 5> motion{};
    // A hash of all else.
    size_t other_fields_hash = 0;
  };

  std::vector<Character> characters;            // By number.
  std::map<std::string, size_t> conversations;  // Hashes, by id.
};

// Works out one frame's v1::Delta.
class DeltaEncoder {
 public:
  // Fills in `now` from nothing.
  DeltaEncoder(const DeltaState& before, DeltaState& now, double units_per_metre);

  // Rounds `character`, and returns whether it must be sent whole. Otherwise
  // any move goes into `delta`. Call it in order of number.
  bool Compare(v1::CharacterState& character, v1::Delta& delta);
  // The same for a conversation, which is sent whole or not at all.
  bool Compare(v1::ConversationState& conversation);

  std::vector<uint32_t> GoneCharacters() const;
  std::vector<std::string> GoneConversations() const;

  uint32_t steps_per_unit() const { return steps_per_unit_; }

 private:
  DeltaState::Character Round(v1::CharacterState& character);
  int64_t Steps(double length) const;
  double Length(int64_t steps) const;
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
