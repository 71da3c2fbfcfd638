#ifndef MILIEU_SERVER_RECORDING_RECORDING_FILE_H_
#define MILIEU_SERVER_RECORDING_RECORDING_FILE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "server/recording/parts.h"

// A recording as one file: its start, and then each part after its length.
namespace milieu::server {

std::string FilePreamble();
std::string WithLengthPrefix(std::string_view packed);

// Takes a file apart as it comes, and lets through only what is safe to play.
// Its errors are INVALID_ARGUMENT, or FAILED_PRECONDITION for a newer format.
class RecordingFileReader {
 public:
  explicit RecordingFileReader(size_t max_part_bytes = kMaxPartBytes)
      : max_part_bytes_(max_part_bytes) {}

  // The parts that `bytes` complete.
  absl::StatusOr<std::vector<PackedPart>> Add(std::string_view bytes);
  // Once the file has ended: what it holds, under the id that it had.
  absl::StatusOr<v1::Recording> Finish() const;

 private:
  // What is wrong, or null.
  const char* Check(const v1::RecordingPart& part);
  const char* Check(const v1::RecordedStretch& stretch);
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
