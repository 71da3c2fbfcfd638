#ifndef MILIEU_SIM_MODULES_WATCHING_WATCHING_H_
#define MILIEU_SIM_MODULES_WATCHING_WATCHING_H_

#include <cstdint>
#include <vector>

#include "sim/module/module.h"

namespace milieu {

// Watching a drama. When one grows tense, those nearby glance at it, and the
// curious among the free come to stand round it.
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
  // An onlooker who is called away does not come back by itself.
  void OnSuspend(Slot slot) override;
  void OnRemove(Slot slot, EventQueue& /*events*/) override {
    StopWatching(slot);
  }
  void Serialize(Archive& archive) override;

 private:
  struct Onlooker {
    Slot slot = kNoSlot;
    int32_t drama = 0;
    Vec2 spot;
    uint32_t bored = 0;  // The tick at which it leaves, unless things heat up.

    void Serialize(Archive& archive) { archive(slot, drama, spot, bored); }
  };

  const DramaStimulus* StimulusOf(int32_t drama) const;
  void Attract(const DramaStimulus& stimulus);
  Vec2 SpotFor(Slot slot, const DramaStimulus& stimulus) const;
  bool Stays(Onlooker& onlooker) const;
  void StopWatching(Slot slot);

  std::vector<Onlooker> onlookers_;  // In order of slot.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_WATCHING_WATCHING_H_
