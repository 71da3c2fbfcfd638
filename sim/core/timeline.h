#ifndef MILIEU_SIM_CORE_TIMELINE_H_
#define MILIEU_SIM_CORE_TIMELINE_H_

#include "sim/module/state.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Applies the scenario's cues that are due at the state's tick.
void PlayCues(State& state);

// Whether a cue that is still to come adds a character.
bool CuesWillAddSomebody(const State& state);

// Reports the cues that the floor rules out. `state` is at tick 0.
void CheckCues(const State& state, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_TIMELINE_H_
