#ifndef MILIEU_SERVER_RECORDING_RECORDING_FILE_H_
#define MILIEU_SERVER_RECORDING_RECORDING_FILE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "server/recording/parts.h"

// Returns the bytes that a recording file starts with: a magic number and the
// format's version. The parts follow, each written by WithLengthPrefix().
namespace milieu::server {

std::string FilePreamble();
// Returns a packed part preceded by its length, as it appears in a file.
std::string WithLengthPrefix(std::string_view packed);

// Parses a recording file piece by piece, and accepts only parts that are safe
// to play. Its errors are INVALID_ARGUMENT, or FAILED_PRECONDITION for a newer
// format.
class RecordingFileReader {
 public:
  explicit RecordingFileReader(size_t max_part_bytes = kMaxPartBytes)
      : max_part_bytes_(max_part_bytes) {}

  // Takes the next piece of the file, and returns the parts that the piece
  // completes.
  absl::StatusOr<std::vector<PackedPart>> Add(std::string_view bytes);
  // Checks that the file is complete, and returns the recording's summary with
  // the id that the recording had when it was exported.
  absl::StatusOr<v1::Recording> Finish() const;

 private:
  // These check the next part. They return a description of its fault, or null.
  const char* Check(const v1::RecordingPart& part);
  const char* Check(const v1::RecordedStretch& stretch);
  // Sets the current tick. Returns false if `tick` is earlier than the previous
  // one.
  bool AdvanceTo(uint32_t tick);

  size_t max_part_bytes_;
  std::string unparsed_;
  bool started_ = false;
  uint64_t parts_ = 0;
  v1::Session session_;
  uint32_t tick_ = 0;
  std::optional<uint32_t> last_frame_;
  std::optional<uint64_t> last_event_;
  std::optional<v1::Recording> end_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_RECORDING_RECORDING_FILE_H_
