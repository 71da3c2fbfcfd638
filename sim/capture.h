#ifndef MILIEU_SIM_CAPTURE_H_
#define MILIEU_SIM_CAPTURE_H_

#include "sim/snapshot.h"
#include "sim/state.h"

namespace milieu {

Snapshot CaptureState(const State& state);

}  // namespace milieu

#endif  // MILIEU_SIM_CAPTURE_H_
