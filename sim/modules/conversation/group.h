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

namespace milieu {

// A group's index in ConversationSystem. It is reused after the group ends.
using GroupIndex = uint32_t;
// The GroupIndex that stands for no group.
inline constexpr GroupIndex kNoGroup = ~GroupIndex{0};

// A short list of characters, such as a group's members.
using Slots = absl::InlinedVector<Slot, 6>;

// What a speaker says in one turn. The text is empty unless a `say` command
// gave it.
struct Line {
  Slot speaker = kNoSlot;
  Handle addressee;  // Whom the line is for, if anybody.
  std::string text;
  float duration = 0;  // s

  void Serialize(Archive& archive) {
    archive(speaker, addressee, text, duration);
  }
};

// One speaker's turn in a conversation.
struct Turn {
  Slot speaker = kNoSlot;
  uint32_t end = 0;        // The tick at which the speech ends.
  uint64_t behavior = 0;   // The id of the speech behavior, for stopping it.
  bool commanded = false;  // Whether a `say` command gave the words.

  void Serialize(Archive& archive) {
    archive(speaker, end, behavior, commanded);
  }
};

// A group's turn-taking state: who speaks now, and who speaks next.
struct Talk {
  // The current turn, or the last one during a pause.
  Turn turn;
  // The turn before `turn`, whose speech may still be going on.
  Turn overlapped;
  // Whom the speaker of `turn` addresses.
  Handle addressee;
  // Whether the listeners have had their chance to give feedback at the end of
  // `turn`.
  bool feedback_given = true;
  // The tick at which a long turn gets its next gestures and feedback.
  uint32_t next_gesture_round = 0;
  // The member who is to take the next turn, unless a line is waiting.
  Slot next_speaker = kNoSlot;
  // The tick at which the next turn starts.
  uint32_t next_start = 0;
  // Whether the next turn interrupts the current one.
  bool next_interrupts = false;
  // How many turns have started in this group.
  uint32_t turns = 0;
  // A moving average of the turns, gestures and feedback per second.
  float activity = 0;
  // Lines from `say` commands that wait for a turn, in speaking order.
  std::vector<Line> lines;

  void Serialize(Archive& archive) {
    archive(turn, overlapped, addressee, feedback_given, next_gesture_round,
            next_speaker, next_start, next_interrupts, turns, activity, lines);
  }
};

// How interest in a group fades and returns (Karimaghalou and others 2014,
// equation 8). A monotony of 0 means that it follows the group's activity.
struct InterestCurve {
  // TB: seconds after joining at which no interest is left.
  float decay_time = 0;
  // mB: the smaller it is, the longer interest stays high.
  float decay_monotony = 0;
  // TR: seconds after leaving at which all interest has returned.
  float recovery_time = 0;
  // mR: the smaller it is, the sooner interest returns.
  float recovery_monotony = 0;

  void Serialize(Archive& archive) {
    archive(decay_time, decay_monotony, recovery_time, recovery_monotony);
  }
};

// A conversation's true state. Each member's beliefs about who is in it may
// differ from this.
struct Group {
  // A serial number that is never reused; 0 while the group's index is vacant.
  uint32_t number = 0;
  // The characters that have joined. A single member is a host who waits for a
  // joiner.
  Slots members;
  // The characters that are walking to the group, or are listening and have not
  // been noticed yet.
  Slots joiners;
  // The talking distance: metres at which two members like to stand, on
  // average.
  float distance = 0;
  // The tick at which the members or the talking distance last changed.
  uint32_t last_change = 0;
  Talk talk;

  // The conversation's id in commands, events and snapshots.
  std::string id;
  v1::Conversation::Kind kind = v1::Conversation::KIND_CASUAL;
  // Whether the founding members stay until a command takes them away.
  bool locked = false;
  // Whether only `say` commands start turns.
  bool scripted = false;
  InterestCurve interest;

  // Whether the group has enough members to talk.
  bool talking() const { return members.size() >= 2; }
  // The number of members and joiners together.
  size_t size() const { return members.size() + joiners.size(); }

  void Serialize(Archive& archive) {
    archive(number, members, joiners, distance, last_change, talk, id, kind,
            locked, scripted, interest);
  }
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_CONVERSATION_GROUP_H_
