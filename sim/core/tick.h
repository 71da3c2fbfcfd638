#ifndef MILIEU_SIM_CORE_TICK_H_
#define MILIEU_SIM_CORE_TICK_H_

#include <vector>

#include "sim/agent/event_queue.h"
#include "sim/base/workers.h"
#include "sim/locomotion/mover.h"
#include "sim/module/state.h"

namespace milieu {

// Advances a state by one tick at a time. It holds only worker threads and
// scratch space, and no simulation state.
class TickRunner {
 public:
  TickRunner(const LocomotionModel& model, int threads)
      : workers_(threads), mover_(model) {}

  // Runs the cues that are due, and then the stages below in order.
  void Tick(State& state);

 private:
  // Rebuilds the neighbour grid and updates the doors. If the doors have
  // changed, invalidates every route and wakes every character.
  void Perceive(State& state);
  // Lets the modules update emotions.
  void Feel(State& state);
  // Advances the modules, and lets each character that is due update its
  // intent.
  void Decide(State& state);
  // Turns the updated intents into routes, speeds and facing directions.
  void Steer(State& state);
  // Moves the bodies, handles arrivals and exits, and adds the sources'
  // characters.
  void Move(State& state);
  // Emits the locomotion, gaze and face behaviours that are due.
  void Express(State& state);

  // Calls work(slot, upcoming, events) in parallel for each slot that has any
  // of the SharedState::Due bits in `due`, and merges the events in slot order.
  // `upcoming` starts with `slot`, and lists the remaining due slots of its
  // chunk.
  template <typename Work>
  void ForEachDue(State& state, uint8_t due, Work work);

  Workers workers_;
  Mover mover_;
  // One event queue for each chunk of slots in ForEachDue().
  std::vector<EventQueue> chunk_events_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_TICK_H_
