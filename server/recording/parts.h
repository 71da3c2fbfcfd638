#ifndef MILIEU_SERVER_RECORDING_PARTS_H_
#define MILIEU_SERVER_RECORDING_PARTS_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "milieu/v1/recording_file.pb.h"
#include "server/base/limits.h"
#include "server/store/store.h"

namespace milieu::server {

// Packed or not. A checkpoint of about a million characters fills it.
inline constexpr size_t kMaxPartBytes = 900 * kMiB;

// One Zstandard frame with its size and checksum. RESOURCE_EXHAUSTED if it is
// too large.
absl::StatusOr<PackedPart> Pack(const v1::RecordingPart& part);
// DATA_LOSS unless `bytes` are such a frame, of a part of at most `max_bytes`.
absl::StatusOr<v1::RecordingPart> Unpack(std::string_view bytes,
                                         size_t max_bytes = kMaxPartBytes);

PartInfo InfoOf(const v1::RecordingPart& part, size_t packed_bytes);

// Of a recording that begins with `session` as it is.
v1::Recording SummaryOf(const v1::Session& session, double rate);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_PARTS_H_
