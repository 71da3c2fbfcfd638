#ifndef MILIEU_SIM_MODULES_WATCHING_WATCHING_H_
#define MILIEU_SIM_MODULES_WATCHING_WATCHING_H_

#include <cstdint>
#include <vector>

#include "sim/module/module.h"

namespace milieu {

// Makes bystanders watch dramas. When a drama grows tense, characters nearby
// glance at it, and those that are curious and free come to stand round it.
class WatchingActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "watching";

  explicit WatchingActivity(State& state)
      : ActivityModule(state, {Priority::kWatching}) {}

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_WATCHING;
  }
  void Think(Slot slot, Intent& intent, EventQueue& events) override;
  void Advance(EventQueue& events) override;
  // An onlooker that another activity takes over stops watching, and does not
  // resume afterwards.
  void OnSuspend(Slot slot) override;
  void OnRemove(Slot slot, EventQueue& /*events*/) override {
    StopWatching(slot);
  }
  void Serialize(Archive& archive) override;

 private:
  // A bystander that has come to watch a drama.
  struct Onlooker {
    Slot slot = kNoSlot;
    int32_t drama = 0;  // The drama's index in the scenario.
    Vec2 spot;          // Where the onlooker stands to watch.
    // The tick from which the onlooker may leave. High tension postpones it.
    uint32_t bored_tick = 0;

    void Serialize(Archive& archive) { archive(slot, drama, spot, bored_tick); }
  };

  // This tick's stimulus of the drama at that index, or null if the drama is
  // not running.
  const DramaStimulus* StimulusOf(int32_t drama) const;
  // Makes bystanders near the drama glance at it, and turns some of them into
  // onlookers.
  void AttractBystanders(const DramaStimulus& stimulus);
  // The nearest free spot on the ring of onlookers round the drama, or the
  // character's position if there is none.
  Vec2 SpotFor(Slot slot, const DramaStimulus& stimulus) const;
  // Updates the onlooker's spot and boredom. Returns whether it keeps watching.
  bool UpdateOnlooker(Onlooker& onlooker) const;
  // Removes the character from the onlookers, if it is one.
  void StopWatching(Slot slot);

  std::vector<Onlooker> onlookers_;  // In order of slot.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_WATCHING_WATCHING_H_
