#ifndef MILIEU_SIM_TICK_H_
#define MILIEU_SIM_TICK_H_

#include <vector>

#include "sim/base/workers.h"
#include "sim/feel.h"
#include "sim/mind/outbox.h"
#include "sim/motion/mover.h"
#include "sim/state.h"

namespace milieu {

// Advances a state by one tick. Holds only threads and scratch space.
class Ticker {
 public:
  Ticker(const LocomotionModel& model, int threads)
      : workers_(threads), mover_(model) {}

  void Tick(State& state);

 private:
  void Perceive(State& state);
  void Feel(State& state) { feeler_.Feel(state, workers_); }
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
  Feeler feeler_;
  Mover mover_;
  std::vector<Outbox> outboxes_;  // By chunk.
};

}  // namespace milieu

#endif  // MILIEU_SIM_TICK_H_
