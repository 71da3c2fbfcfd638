#ifndef MILIEU_SIM_AGENT_MINDS_H_
#define MILIEU_SIM_AGENT_MINDS_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "milieu/v1/frame.pb.h"
#include "sim/agent/arbiter.h"
#include "sim/agent/intent.h"
#include "sim/agent/stimuli.h"
#include "sim/base/archive.h"
#include "sim/base/paged_array.h"
#include "sim/base/slot.h"

namespace milieu {

// The factors by which a character's dominant emotion scales its behaviour.
struct Mood {
  float desired_speed = 1;  // Scales the walking speed.
  float distance = 1;       // Scales the distance kept in a conversation.
  float talk = 1;           // Scales the chance of taking a turn to speak.

  bool operator==(const Mood&) const = default;
  void Serialize(Archive& archive) { archive(desired_speed, distance, talk); }
};

// The decision-making state that every character has, whatever its activity.
struct Mind {
  float speed = 0;    // The character's free walking speed, in m/s.
  float urgency = 0;  // The urgency from its description, in 0..1.
  uint8_t activity = v1::ACTIVITY_IDLE;  // Its current v1::Activity.
  // Whether it is in a conversation that it would not leave by its own choice.
  bool anchored = false;
};

// Stores each character's decision-making state, mood, attention and intent, by
// slot. The parts that plain walking does not need are allocated only when they
// are set.
class Minds {
 public:
  size_t size() const { return minds_.size(); }
  void Resize(size_t slots);
  void Remove(Slot slot);

  Mind& operator[](Slot slot) { return minds_[slot]; }
  const Mind& operator[](Slot slot) const { return minds_[slot]; }

  const Mood& mood(Slot slot) const { return moods_[slot]; }
  void set_mood(Slot slot, const Mood& mood) { moods_.Set(slot, mood); }

  const Attention& attention(Slot slot) const { return attentions_[slot]; }
  void set_attention(Slot slot, const Attention& attention) {
    attentions_.Set(slot, attention);
  }

  Intent intent(Slot slot) const {
    const ExtraIntent& extra = extra_intents_[slot];
    return {basic_intents_[slot].destination,
            basic_intents_[slot].desired_speed,
            extra.facing,
            extra.sidestep,
            extra.look,
            extra.pull,
            extra.urgency};
  }
  void set_intent(Slot slot, const Intent& intent) {
    basic_intents_[slot] = {intent.destination, intent.desired_speed};
    extra_intents_.Set(slot, {intent.facing, intent.sidestep, intent.look,
                              intent.pull, intent.urgency});
  }
  // Direct access to parts of the intent, which avoids assembling all of it.
  Destination& destination(Slot slot) {
    return basic_intents_[slot].destination;
  }
  const Destination& destination(Slot slot) const {
    return basic_intents_[slot].destination;
  }
  const GazeTarget& look(Slot slot) const { return extra_intents_[slot].look; }

  // Saved worlds up to format 3 have the activities' claims in this part. They
  // are restored into `arbiter`.
  void Serialize(Archive& archive, Arbiter& arbiter);

 private:
  // The part of an Intent that every walking character has.
  struct BasicIntent {
    Destination destination;
    float desired_speed = 0;
  };
  // The rest of an Intent, which is zero for a character that only walks.
  struct ExtraIntent {
    Vec2 facing;
    bool sidestep;
    GazeTarget look;
    Vec2 pull;
    float urgency;

    bool operator==(const ExtraIntent&) const = default;
  };

  std::vector<Mind> minds_;
  std::vector<BasicIntent> basic_intents_;
  PagedArray<ExtraIntent> extra_intents_;
  PagedArray<Mood> moods_;
  PagedArray<Attention> attentions_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_MINDS_H_
