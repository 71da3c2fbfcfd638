#ifndef MILIEU_SERVER_RECORDING_RESTORE_WORLD_H_
#define MILIEU_SERVER_RECORDING_RESTORE_WORLD_H_

#include <cstdint>

#include "absl/status/status.h"
#include "server/recording/stored_recording.h"
#include "server/streaming/behavior_tracker.h"
#include "sim/world.h"

namespace milieu::server {

// Puts `world` into the state that the recorded session had right after `tick`,
// by restoring the previous checkpoint and replaying the commands since.
// `world` must have been built from the recording's scenario. `behaviors`
// receives those in force. Blocks on the store.
absl::Status RestoreWorldAtTick(const StoredRecording& stored, uint32_t tick,
                                World& world, BehaviorTracker& behaviors);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RESTORE_WORLD_H_
