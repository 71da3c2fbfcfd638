#ifndef MILIEU_SIM_MODULES_CONVERSATION_GROUP_H_
#define MILIEU_SIM_MODULES_CONVERSATION_GROUP_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "milieu/v1/social.pb.h"
#include "sim/agent/character_registry.h"
#include "sim/base/archive.h"
#include "sim/base/slot.h"
#include "sim/base/vec2.h"

namespace milieu {

// A group's index in the society. Once the group is over, another may get it.
using GroupIndex = uint32_t;
inline constexpr GroupIndex kNoGroup = ~GroupIndex{0};

using Slots = absl::InlinedVector<Slot, 6>;

// Words that wait for their turn.
struct Line {
  Slot speaker = kNoSlot;
  Handle addressee;
  std::string text;
  float duration = 0;  // s

  void Serialize(Archive& archive) {
    archive(speaker, addressee, text, duration);
  }
};

struct Turn {
  Slot speaker = kNoSlot;
  uint32_t end = 0;       // The tick at which the speech is over.
  uint64_t behavior = 0;  // The id of its speech.
  bool given = false;     // Whether a command gave its words.

  void Serialize(Archive& archive) { archive(speaker, end, behavior, given); }
};

// Who speaks, and who is about to. Times are ticks.
struct Talk {
  Turn turn;        // The current one, or in a pause the last.
  Turn overlapped;  // The one before, which may not be over yet.
  Handle addressee;
  bool answered = true;    // Whether the listeners have responded to `turn`.
  uint32_t next_beat = 0;  // When a long turn gets its next gestures and nods.
  Slot next_speaker = kNoSlot;
  uint32_t next_start = 0;
  bool next_interrupts = false;
  uint32_t turns = 0;
  // Turns, gestures and responses per second, lately.
  float activity = 0;
  std::vector<Line> lines;

  void Serialize(Archive& archive) {
    archive(turn, overlapped, addressee, answered, next_beat, next_speaker,
            next_start, next_interrupts, turns, activity, lines);
  }
};

// The parameters of Karimaghalou and others 2014, equation 8. A monotony of 0
// follows the group's activity.
struct InterestCurve {
  float decay_time = 0;
  float decay_monotony = 0;
  float recovery_time = 0;
  float recovery_monotony = 0;

  void Serialize(Archive& archive) {
    archive(decay_time, decay_monotony, recovery_time, recovery_monotony);
  }
};

// A conversation as it really is. Its members may believe otherwise.
struct Group {
  uint32_t number = 0;  // Never reused; 0 while the index is vacant.
  // Those who have joined. One alone is a host who waits for a comer.
  Slots members;
  // Those on their way, or listening and not yet noticed.
  Slots joiners;
  // Metres at which two of its members like to stand, on average.
  float distance = 0;
  uint32_t changed =
      0;  // The tick at which its members or that distance last changed.
  Talk talk;

  std::string id;
  v1::Conversation::Kind kind = v1::Conversation::KIND_CASUAL;
  bool locked = false;
  bool scripted = false;
  InterestCurve interest;

  bool talking() const { return members.size() >= 2; }
  size_t size() const { return members.size() + joiners.size(); }

  void Serialize(Archive& archive) {
    archive(number, members, joiners, distance, changed, talk, id, kind, locked,
            scripted, interest);
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_GROUP_H_
