#ifndef MILIEU_SERVER_RECORDING_RECORDED_FRAME_H_
#define MILIEU_SERVER_RECORDING_RECORDED_FRAME_H_

#include "milieu/v1/recording_file.pb.h"
#include "sim/snapshot.h"

namespace milieu::server {

// Converts a snapshot to the form that recordings store and relays carry.
// ToSnapshot() of the result yields the same frame as the original for every
// view.
void ToRecordedFrame(const Snapshot& snapshot, v1::RecordedFrame& recorded);

// The inverse of ToRecordedFrame(). `recorded` must be IsWellFormed().
Snapshot ToSnapshot(v1::RecordedFrame recorded);

// Whether the frame's per-character lists have matching lengths, and all of its
// facial expressions are known.
bool IsWellFormed(const v1::RecordedFrame& recorded);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDED_FRAME_H_
