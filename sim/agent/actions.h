#ifndef MILIEU_SIM_AGENT_ACTIONS_H_
#define MILIEU_SIM_AGENT_ACTIONS_H_

// Actions, emoticons and their consequences, for dramas and for users alike.
// All of these run alone. A `target` may be kNoSlot.

#include <cstdint>
#include <string>

#include "milieu/v1/script.pb.h"
#include "sim/agent/event_queue.h"
#include "sim/agent/shared_state.h"

namespace milieu {

// Seconds for which an emoticon shows, unless it is told otherwise.
inline constexpr float kEmoticonTime = 1.8F;

// Seconds. About 15 letters a second, and a syllable's worth for each character
// of other scripts.
float TimeToSay(const std::string& text);

// Whether a paired action can begin: `slot` can touch `target`, and the two
// face each other. A target that a user holds cannot be made to turn, and need
// not.
bool CanPair(const SharedState& shared, Slot slot, Slot target,
             const v1::ActionKind& action);

// These three return the id of the behaviour. Durations are in seconds.
uint64_t DoAction(SharedState& shared, Slot slot, Slot target,
                  const v1::ActionKind& action, float duration,
                  EventQueue& events);
uint64_t ShowEmoticon(const SharedState& shared, Slot slot, Slot target,
                      const std::string& name, float duration,
                      EventQueue& events);
uint64_t SpeakLine(const SharedState& shared, Slot slot, Slot target,
                   const std::string& words, float duration,
                   EventQueue& events);

// Each clamps the result.
void ShiftAttitude(SharedState& shared, Slot from, Slot to, float by,
                   EventQueue& events);
void ShiftEmotion(SharedState& shared, Slot slot, int emotion, float by);

// Has `slot` look at `other` for `seconds`, and if it `turns` face it too.
void Attend(SharedState& shared, Slot slot, Slot other, float seconds,
            bool turns);

// Lets the dramas know in the next tick.
void Report(SharedState& shared, UserAction user_action);

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_ACTIONS_H_
