#ifndef MILIEU_SIM_AGENT_ACTIVITY_H_
#define MILIEU_SIM_AGENT_ACTIVITY_H_

#include "milieu/v1/frame.pb.h"
#include "sim/agent/event_queue.h"
#include "sim/agent/intent.h"
#include "sim/base/slot.h"

namespace milieu {

// Something that a character can be busy with. An activity claims characters
// from the Arbiter, and controls each one for which its claim is the highest.
class Activity {
 public:
  virtual ~Activity() = default;

  // KindFor(), Think() and OnResume() run for many characters in parallel. They
  // may write only the state of `slot`, and must not read what the same calls
  // write for other slots.

  // The value that frames show while this activity controls the character.
  virtual v1::Activity KindFor(Slot slot) const = 0;
  // Updates the character's intent. The intent is as the last call left it, or
  // empty if the result of KindFor() has just changed.
  virtual void Think(Slot slot, Intent& intent, EventQueue& events) = 0;

  // A higher claim has taken the character from this activity. The activity
  // keeps its own claim unless it releases it here. Runs on one thread.
  virtual void OnSuspend(Slot /*slot*/) {}
  // The claims above this activity's have been released.
  virtual void OnResume(Slot /*slot*/) {}
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_ACTIVITY_H_
