#ifndef MILIEU_SIM_CORE_TICK_H_
#define MILIEU_SIM_CORE_TICK_H_

#include <vector>

#include "sim/agent/event_queue.h"
#include "sim/base/workers.h"
#include "sim/locomotion/mover.h"
#include "sim/module/state.h"

namespace milieu {

// Advances a state by one tick. Holds only threads and scratch space.
class TickRunner {
 public:
  TickRunner(const LocomotionModel& model, int threads)
      : workers_(threads), mover_(model) {}

  void Tick(State& state);

 private:
  void Perceive(State& state);
  void Feel(State& state);
  void Decide(State& state);
  void Steer(State& state);
  void Move(State& state);
  void Express(State& state);

  // Calls work(slot, next, outbox) for each slot with one of the bits `due`, in
  // parallel, and merges the events in order of slot. `next` begins with the
  // slot, and lists those that the same thread will take after it.
  template <typename Work>
  void ForEachDue(State& state, uint8_t due, Work work);

  Workers workers_;
  Mover mover_;
  std::vector<EventQueue> chunk_events_;  // By chunk.
};

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_TICK_H_
