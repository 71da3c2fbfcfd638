#ifndef MILIEU_SIM_MODULES_IDLE_IDLE_H_
#define MILIEU_SIM_MODULES_IDLE_IDLE_H_

#include "sim/module/module.h"

namespace milieu {

// Controls a character that has nothing else to do. The character stands, moves
// and turns away from those that it dislikes, and turns to those that it likes.
class IdleActivity : public ActivityModule {
 public:
  static constexpr const char* kName = "idle";

  explicit IdleActivity(State& state)
      : ActivityModule(state, {Priority::kIdle}) {}

  v1::Activity KindFor(Slot /*slot*/) const override {
    return v1::ACTIVITY_IDLE;
  }
  void Think(Slot slot, Intent& intent, EventQueue& events) override;

 private:
  // Sends the character to a nearby spot if it is too near to a character that
  // it dislikes or that a participant controls.

  void KeepDistance(Slot slot, Intent& intent) const;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_IDLE_IDLE_H_
