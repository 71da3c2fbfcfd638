#ifndef MILIEU_SIM_CORE_SNAPSHOT_BUILDER_H_
#define MILIEU_SIM_CORE_SNAPSHOT_BUILDER_H_

#include "sim/module/state.h"
#include "sim/snapshot.h"

namespace milieu {

// Returns a snapshot of the current tick, with every present character and the
// fields of every module.
Snapshot CaptureState(const State& state);

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_SNAPSHOT_BUILDER_H_
