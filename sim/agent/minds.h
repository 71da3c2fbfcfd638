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

// How emotion changes a character's ways, as factors.
struct Mood {
  float desired_speed = 1;
  float distance = 1;  // At which it talks.
  float talk = 1;

  bool operator==(const Mood&) const = default;
  void Serialize(Archive& archive) { archive(desired_speed, distance, talk); }
};

struct Mind {
  float speed = 0;                       // m/s, when walking freely
  float urgency = 0;                     // Its own, in 0..1.
  uint8_t activity = v1::ACTIVITY_IDLE;  // A v1::Activity.
  // In a conversation that it would not leave by itself.
  bool anchored = false;
};

// Every mind, by slot. A crowd that only walks pays for no mood, attention or
// gaze.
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
    const Manner& manner = manners_[slot];
    return {walks_[slot].destination,
            walks_[slot].desired_speed,
            manner.facing,
            manner.sidestep,
            manner.look,
            manner.pull,
            manner.urgency};
  }
  void set_intent(Slot slot, const Intent& intent) {
    walks_[slot] = {intent.destination, intent.desired_speed};
    manners_.Set(slot, {intent.facing, intent.sidestep, intent.look,
                        intent.pull, intent.urgency});
  }
  // Parts of the intent.
  Destination& destination(Slot slot) { return walks_[slot].destination; }
  const Destination& destination(Slot slot) const {
    return walks_[slot].destination;
  }
  const Look& look(Slot slot) const { return manners_[slot].look; }

  // Formats up to 3 keep claims here, and restore them into `arbiter`.
  void Serialize(Archive& archive, Arbiter& arbiter);

 private:
  // An Intent, in the part that every walker has and the rest.
  struct Walk {
    Destination destination;
    float desired_speed = 0;
  };
  struct Manner {
    Vec2 facing;
    bool sidestep;
    Look look;
    Vec2 pull;
    float urgency;

    bool operator==(const Manner&) const = default;
  };

  std::vector<Mind> minds_;
  std::vector<Walk> walks_;
  PagedArray<Manner> manners_;
  PagedArray<Mood> moods_;
  PagedArray<Attention> attentions_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_MINDS_H_
