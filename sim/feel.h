#ifndef MILIEU_SIM_FEEL_H_
#define MILIEU_SIM_FEEL_H_

#include <cstdint>
#include <vector>

#include "sim/affect/contagion.h"
#include "sim/base/workers.h"
#include "sim/state.h"

namespace milieu {

// The stage of a tick in which emotions change. Holds only scratch space.
class Feeler {
 public:
  // Acts as often as minds think, so that the outcome does not follow the tick
  // rate.
  void Feel(State& state, Workers& workers);

 private:
  Contagion contagion_;
  std::vector<uint32_t> conversations_;  // By slot.
};

// Works out a character's dominant emotion and all that follows from it, after
// its levels have changed.
void TakeStock(State& state, Slot slot);

}  // namespace milieu

#endif  // MILIEU_SIM_FEEL_H_
