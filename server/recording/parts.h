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

// The largest size of a part, both compressed and uncompressed. A checkpoint of
// about a million characters reaches it.
inline constexpr size_t kMaxPartBytes = 900 * kMiB;

// Compresses a part into one Zstandard frame that includes its size and a
// checksum. Returns RESOURCE_EXHAUSTED if the part is too large.
absl::StatusOr<PackedPart> Pack(const v1::RecordingPart& part);
// The inverse of Pack(). Returns DATA_LOSS if `bytes` are damaged, or would
// expand to more than `max_bytes`.
absl::StatusOr<v1::RecordingPart> Unpack(std::string_view bytes,
                                         size_t max_bytes = kMaxPartBytes);

// Like Unpack(), but leaves out a checkpoint's world and a stretch's frames,
// which take most of the time to parse.
absl::StatusOr<v1::RecordingPart> UnpackWithoutFrames(std::string_view bytes);

// Returns a part's entry for the recording's index.
PartInfo InfoOf(const v1::RecordingPart& part, size_t packed_bytes);

// Returns the summary of a recording that begins at the session's current tick,
// with `rate` frames per simulated second.
v1::Recording SummaryOf(const v1::Session& session, double rate);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_PARTS_H_
