#include "server/recording/recording_file.h"

#include <fmt/format.h>

#include <limits>

#include "server/recording/recorded_frame.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/text.h"

namespace milieu::server {
namespace {

// As in PNG, the first and last bytes reveal whether the file has been mangled
// as text.
constexpr std::string_view kMagic = "\x89Milieu\n";
constexpr uint32_t kFormat = 1;
constexpr size_t kNumberBytes = 4;  // Little-endian.

std::string BytesOf(uint32_t number) {
  std::string bytes;
  for (size_t i = 0; i < kNumberBytes; ++i)
    bytes += static_cast<char>(number >> (8 * i));
  return bytes;
}

uint32_t NumberAt(std::string_view bytes) {
  uint32_t number = 0;
  for (size_t i = 0; i < kNumberBytes; ++i)
    number |= uint32_t{static_cast<uint8_t>(bytes[i])} << (8 * i);
  return number;
}

absl::Status NotARecordingError() {
  return absl::InvalidArgumentError("data: this is not a Milieu recording");
}

absl::Status CheckPreamble(std::string_view start) {
  if (!start.starts_with(kMagic)) return NotARecordingError();
  const uint32_t format = NumberAt(start.substr(kMagic.size()));
  if (format <= kFormat) return absl::OkStatus();
  return absl::FailedPreconditionError(
      fmt::format("data: the recording has format {}, and this release reads "
                  "up to format {}; use a newer release",
                  format, kFormat));
}

}  // namespace

std::string FilePreamble() { return std::string(kMagic) + BytesOf(kFormat); }

std::string WithLengthPrefix(std::string_view packed) {
  return BytesOf(packed.size()).append(packed);
}

absl::StatusOr<std::vector<PackedPart>> RecordingFileReader::Add(
    std::string_view bytes) {
  unparsed_ += bytes;
  std::string_view rest = unparsed_;
  std::vector<PackedPart> parts;
  if (!started_) {
    if (rest.size() < kMagic.size() + kNumberBytes) return parts;
    if (absl::Status status = CheckPreamble(rest); !status.ok()) return status;
    rest.remove_prefix(kMagic.size() + kNumberBytes);
    started_ = true;
  }
  const auto damaged = [this](const char* why) {
    return absl::InvalidArgumentError(fmt::format(
        "data: part {} of the recording is damaged: {}", parts_, why));
  };
  for (; rest.size() >= kNumberBytes; ++parts_) {
    const size_t length = NumberAt(rest);
    if (length > max_part_bytes_) return damaged("the part is too long");
    if (rest.size() < kNumberBytes + length) break;
    const std::string_view packed = rest.substr(kNumberBytes, length);
    const absl::StatusOr<v1::RecordingPart> part =
        Unpack(packed, max_part_bytes_);
    if (const char* why =
            part.ok() ? Check(*part) : "the part cannot be unpacked")
      return damaged(why);
    if (!part->has_end())
      parts.push_back({InfoOf(*part, length), std::string(packed)});
    rest.remove_prefix(kNumberBytes + length);
  }
  unparsed_.erase(0, unparsed_.size() - rest.size());
  return parts;
}

const char* RecordingFileReader::Check(const v1::RecordingPart& part) {
  if (end_ || part.has_header() != (parts_ == 0) ||
      (parts_ == 1 && !part.has_checkpoint()))
    return "the part is out of order";
  if (part.has_header()) {
    session_ = part.header().session();
    tick_ = session_.tick();
    const double rate = session_.tick_rate();
    return rate >= kTickRateRange.min && rate <= kTickRateRange.max &&
                   session_.scenario().size() <= kMaxNameBytes
               ? nullptr
               : "the session's tick rate or scenario name is out of range";
  }
  if (part.has_checkpoint()) {
    const uint32_t tick = part.checkpoint().tick();
    return (parts_ > 1 || tick == tick_) && AdvanceTo(tick)
               ? nullptr
               : "the checkpoint's tick is out of order";
  }
  if (part.has_stretch()) return Check(part.stretch());
  if (!part.has_end()) return "the part is of no known kind";
  end_ = part.end();
  return last_frame_ ? nullptr : "the recording ends before its first frame";
}

const char* RecordingFileReader::Check(const v1::RecordedStretch& stretch) {
  uint64_t event = stretch.last_event();
  if (event != last_event_.value_or(event) ||
      event > std::numeric_limits<int64_t>::max())
    return "the events are out of order";
  for (const v1::RecordedStretch::Item& item : stretch.items()) {
    if (item.has_event() && item.event().sequence() != ++event)
      return "the events are out of order";
    if (item.has_batch() && !AdvanceTo(item.batch().tick()))
      return "the commands are out of order";
    if (!item.has_frame()) continue;
    if (!IsWellFormed(item.frame())) return "a frame's lists do not match";
    if (!AdvanceTo(item.frame().frame().tick()))
      return "the frames are out of order";
    last_frame_ = tick_;
  }
  last_event_ = event;
  return nullptr;
}

bool RecordingFileReader::AdvanceTo(uint32_t tick) {
  return std::exchange(tick_, tick) <= tick;
}

absl::StatusOr<v1::Recording> RecordingFileReader::Finish() const {
  if (!started_) return NotARecordingError();
  if (!end_ || !last_frame_)
    return absl::InvalidArgumentError("data: the recording is cut short");
  if (!unparsed_.empty())
    return absl::InvalidArgumentError(
        "data: something follows the end of the recording");
  v1::Recording recording = SummaryOf(session_, end_->rate());
  recording.set_id(end_->id());
  recording.set_last_tick(*last_frame_);
  recording.set_began(end_->began());
  recording.set_end_reason(Excerpt(end_->end_reason()));
  return recording;
}

}  // namespace milieu::server
