#ifndef MILIEU_SIM_MIND_ACTING_H_
#define MILIEU_SIM_MIND_ACTING_H_

// Actions, emoticons and their consequences, for dramas and for users alike.
// All of these run alone. A `target` may be kNoSlot.

#include <cstdint>
#include <string>

#include "milieu/v1/script.pb.h"
#include "sim/mind/outbox.h"
#include "sim/mind/situation.h"

namespace milieu {

// Seconds for which an emoticon shows, unless it is told otherwise.
inline constexpr float kEmoticonTime = 1.8F;

// Seconds. About 15 letters a second, and a syllable's worth for each character
// of other scripts.
float TimeToSay(const std::string& text);

// Whether a paired action can begin: `slot` can touch `target`, and the two
// face each other. A target that a user holds cannot be made to turn, and need
// not.
bool CanPair(const Situation& situation, Slot slot, Slot target,
             const v1::ActionKind& action);

// These three return the id of the behaviour. Durations are in seconds.
uint64_t DoAction(Situation& situation, Slot slot, Slot target,
                  const v1::ActionKind& action, float duration, Outbox& outbox);
uint64_t ShowEmoticon(const Situation& situation, Slot slot, Slot target,
                      const std::string& name, float duration, Outbox& outbox);
uint64_t SpeakLine(const Situation& situation, Slot slot, Slot target,
                   const std::string& words, float duration, Outbox& outbox);

// Each clamps the result.
void ShiftAttitude(Situation& situation, Slot from, Slot to, float by,
                   Outbox& outbox);
void ShiftEmotion(Situation& situation, Slot slot, int emotion, float by);

// Has `slot` look at `other` for `seconds`, and if it `turns` face it too.
void Attend(Situation& situation, Slot slot, Slot other, float seconds,
            bool turns);

// Lets the dramas know in the next tick.
void Report(Situation& situation, Deed deed);

}  // namespace milieu

#endif  // MILIEU_SIM_MIND_ACTING_H_
