#ifndef MILIEU_SIM_CORE_TIMELINE_H_
#define MILIEU_SIM_CORE_TIMELINE_H_

#include "sim/module/state.h"
#include "sim/scenario/faults.h"

namespace milieu {

// Applies the scenario's cues that are due at the state's tick. A cue whose
// command is refused emits a `cue_failed` event.
void PlayCues(State& state);

// Returns whether a cue that has not run yet adds a character.
bool CuesWillAddCharacter(const State& state);

// Returns how many of the cues that the next tick runs may add a character.
uint32_t CharactersOfDueCues(const State& state);

// Has every module report the cues that cannot work on this floor, such as one
// with a point inside a wall. `state` must be at tick 0.
void CheckCues(const State& state, Faults& faults);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_TIMELINE_H_
