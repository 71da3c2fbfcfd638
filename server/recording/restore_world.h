#ifndef MILIEU_SERVER_RECORDING_RESTORE_WORLD_H_
#define MILIEU_SERVER_RECORDING_RESTORE_WORLD_H_

#include <cstdint>

#include "absl/status/status.h"
#include "server/recording/stored_recording.h"
#include "sim/world.h"

namespace milieu::server {

// Makes a world of the recording's scenario what it was right after `tick`,
// from the checkpoint before and the commands since. Waits for the store.
absl::Status RestoreWorldAtTick(const StoredRecording& stored, uint32_t tick, World& world);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RESTORE_WORLD_H_
