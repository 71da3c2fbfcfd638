#ifndef MILIEU_SIM_MIND_MINDS_H_
#define MILIEU_SIM_MIND_MINDS_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "milieu/v1/frame.pb.h"
#include "sim/base/archive.h"
#include "sim/base/slot.h"
#include "sim/base/sparse.h"
#include "sim/mind/intent.h"
#include "sim/mind/notice.h"

namespace milieu {

// How emotion changes a character's ways, as factors.
struct Mood {
  float pace = 1;
  float distance = 1;  // At which it talks.
  float talk = 1;

  bool operator==(const Mood&) const = default;
  void Transfer(Archive& archive) { archive(pace, distance, talk); }
};

struct Mind {
  // Whether something comes before company.
  bool taken() const {
    return alarmed || summoned || driven || staged || watching || held;
  }

  float speed = 0;                       // m/s, when walking freely
  float urgency = 0;                     // Its own, in 0..1.
  uint8_t activity = v1::ACTIVITY_IDLE;  // A v1::Activity.
  bool alarmed = false;                  // By a hazard.
  bool summoned = false;                 // By a command's goal.
  bool driven = false;                   // By an emotion's goal.
  bool staged = false;                   // By a drama.
  bool watching = false;                 // A drama.
  bool held = false;                     // By a user.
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
            walks_[slot].pace,
            manner.facing,
            manner.sidestep,
            manner.look,
            manner.pull,
            manner.urgency};
  }
  void set_intent(Slot slot, const Intent& intent) {
    walks_[slot] = {intent.destination, intent.pace};
    manners_.Set(slot, {intent.facing, intent.sidestep, intent.look,
                        intent.pull, intent.urgency});
  }
  // Parts of the intent.
  Destination& destination(Slot slot) { return walks_[slot].destination; }
  const Destination& destination(Slot slot) const {
    return walks_[slot].destination;
  }
  const Look& look(Slot slot) const { return manners_[slot].look; }

  void Transfer(Archive& archive);

 private:
  // An Intent, in the part that every walker has and the rest.
  struct Walk {
    Destination destination;
    float pace = 0;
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
  Sparse<Manner> manners_;
  Sparse<Mood> moods_;
  Sparse<Attention> attentions_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MIND_MINDS_H_
