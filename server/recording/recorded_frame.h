#ifndef MILIEU_SERVER_RECORDING_RECORDED_FRAME_H_
#define MILIEU_SERVER_RECORDING_RECORDED_FRAME_H_

#include "milieu/v1/recording_file.pb.h"
#include "sim/snapshot.h"

namespace milieu::server {

// A snapshot that has been there and back gives the same frame for every view.
void ToRecordedFrame(const Snapshot& snapshot, v1::RecordedFrame& recorded);
// Only for a frame that IsWhole().
Snapshot ToSnapshot(const v1::RecordedFrame& recorded);

// Whether its lists fit each other, and its expressions are known.
bool IsWellFormed(const v1::RecordedFrame& recorded);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDED_FRAME_H_
