#ifndef MILIEU_SIM_AGENT_ACTIONS_H_
#define MILIEU_SIM_AGENT_ACTIONS_H_

// Actions, emoticons, speech and their consequences, for both dramas and users.
// None of these functions may run in parallel with another.

#include <cstdint>
#include <string>

#include "milieu/v1/script.pb.h"
#include "sim/agent/event_queue.h"
#include "sim/agent/parameters.h"
#include "sim/agent/shared_state.h"

namespace milieu {

// Estimates the seconds that it takes to say `text`. It counts UTF-8 bytes,
// which gives about 15 Latin letters a second, and about one syllable's time
// for each character of other scripts.
float SpeechDuration(const std::string& text);

// Whether a paired action can begin: `slot` can touch `target`, and the two
// face each other. A user-controlled target cannot be made to turn, so it need
// not face `slot`.
bool CanStartPairedAction(const SharedState& shared, Slot slot, Slot target,
                          const v1::ActionKind& action);

// Emits an action of `slot` that lasts `duration` seconds, and applies the
// action's push and recoil. `target` may be kNoSlot. Returns the behaviour's
// id.
uint64_t DoAction(SharedState& shared, Slot slot, Slot target,
                  const v1::ActionKind& action, float duration,
                  EventQueue& events);
// Emits an emoticon of `slot` that lasts `duration` seconds. `target` may be
// kNoSlot. Returns the behaviour's id.
uint64_t ShowEmoticon(const SharedState& shared, Slot slot, Slot target,
                      const std::string& name, float duration,
                      EventQueue& events);
// Emits a line that `slot` says to `target` in `duration` seconds. `target` may
// be kNoSlot. Returns the behaviour's id.
uint64_t SpeakLine(const SharedState& shared, Slot slot, Slot target,
                   const std::string& words, float duration,
                   EventQueue& events);

// Adds `by` to the attitude of `from` towards `to`, clamped to -1..1. Does not
// add a new attitude if the world already has Attitudes::kCapacity of them.
void ShiftAttitude(SharedState& shared, Slot from, Slot to, float by,
                   EventQueue& events);
// Adds `by` to the character's level of `emotion`, clamped to 0..1.
void ShiftEmotion(SharedState& shared, Slot slot, int emotion, float by);

// Makes `slot` look at `other` for `seconds`. If `turns` is true, its body
// turns to face `other` too.
void SetAttention(SharedState& shared, Slot slot, Slot other, float seconds,
                  bool turns);

// Queues a user's action, which the dramas read in the next tick.
void ReportUserAction(SharedState& shared, UserAction user_action);

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_ACTIONS_H_
