#include "server/recording/recording_transfers.h"

#include <fmt/core.h>

#include <chrono>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"

namespace milieu::server {
namespace {

constexpr size_t kPieceBytes = kMiB;
constexpr std::chrono::seconds kPatience{60};

// Where an export stands.
struct Bookmark {
  bool Read(const std::string& token) {
    const std::vector<std::string> words = absl::StrSplit(token, '.');
    return words.size() == 4 && absl::SimpleAtoi(words[0], &key) &&
           absl::SimpleAtoi(words[1], &parts) &&
           absl::SimpleAtoi(words[2], &part) &&
           absl::SimpleAtoi(words[3], &offset);
  }
  std::string ToToken() const {
    return fmt::format("{}.{}.{}.{}", key, parts, part, offset);
  }

  RecordingKey key = 0;
  size_t parts = 0;  // That there were at its start.
  size_t part = 0;
  size_t offset = 0;  // In that part, with its length.
};

}  // namespace

absl::StatusOr<v1::ExportRecordingResponse> Transfers::Handle(
    const v1::ExportRecordingRequest& request) const {
  const auto found = library_.Find(request.recording());
  if (!found.ok()) return found.status();
  const Reel& reel = **found;
  Bookmark at{reel.key(), reel.parts()};
  v1::ExportRecordingResponse response;
  std::string& data = *response.mutable_data();
  if (request.page_token().empty()) {
    data = FileStart();
  } else if (!at.Read(request.page_token()) || at.key != reel.key() ||
             at.parts > reel.parts()) {
    return absl::InvalidArgumentError(
        "page_token: must be the next_page_token of an earlier reply for this "
        "recording");
  }
  // Leaves room for the end.
  constexpr size_t kRoom = kPieceBytes - 4 * kKiB;
  while (at.part < at.parts && data.size() < kRoom) {
    const absl::StatusOr<std::string> packed = reel.ReadPacked(at.part);
    if (!packed.ok()) return packed.status();
    const std::string whole = WithLength(*packed);
    at.offset = std::min(at.offset, whole.size());
    const size_t count =
        std::min(whole.size() - at.offset, kRoom - data.size());
    data.append(whole, at.offset, count);
    at.offset = (at.offset + count) % whole.size();
    if (at.offset == 0) ++at.part;
  }
  if (at.part < at.parts) {
    response.set_next_page_token(at.ToToken());
    return response;
  }
  v1::RecordingPart end;
  *end.mutable_end() = reel.Describe();
  if (end.end().open() || at.parts < reel.parts())
    end.mutable_end()->set_end_reason("it was exported while it was open");
  const absl::StatusOr<Part> packed = Pack(end);
  if (!packed.ok()) return packed.status();
  data += WithLength(packed->bytes);
  return response;
}

Transfers::Upload::~Upload() {
  if (reel != nullptr) library.Discard(reel);
}

absl::StatusOr<std::unique_ptr<Transfers::Upload>> Transfers::TakeUpload(
    const v1::ImportRecordingRequest& request) {
  if (request.upload().empty()) {
    Claim place(places_);
    if (!place.Resize(1))
      return absl::ResourceExhaustedError(
          fmt::format("{} imports are under way; try again", place.limit()));
    return std::unique_ptr<Upload>(new Upload{
        library_, library_.NewReel(0), std::move(place), request.session()});
  }
  const std::lock_guard lock(mutex_);
  auto found = uploads_.extract(request.upload());
  if (found.empty())
    return absl::NotFoundError(
        "upload: there is no such upload; begin again with an empty one");
  return std::move(found.mapped());
}

absl::StatusOr<v1::ImportRecordingResponse> Transfers::Handle(
    const v1::ImportRecordingRequest& request) {
  absl::StatusOr<std::unique_ptr<Upload>> taken = TakeUpload(request);
  if (!taken.ok()) return taken.status();
  Upload& upload = **taken;
  absl::StatusOr<std::vector<Part>> parts = upload.reader.Add(request.data());
  if (!parts.ok()) return parts.status();
  if (!parts->empty()) {
    absl::Status status = upload.reel->AppendNow(*std::move(parts), {}, 0);
    if (absl::IsOutOfRange(status))
      return absl::ResourceExhaustedError(status.message());
    if (!status.ok()) return status;
  }
  v1::ImportRecordingResponse response;
  if (request.last()) {
    absl::StatusOr<v1::Recording> recording = Complete(upload);
    if (!recording.ok()) return recording.status();
    *response.mutable_recording() = *std::move(recording);
    return response;
  }
  // A new one each time, so that a piece that comes twice is refused.
  response.set_upload(fmt::format("{}{:x}", prefix_, NewKey()));
  upload.heard = Now();
  const std::lock_guard lock(mutex_);
  uploads_.emplace(response.upload(), *std::move(taken));
  return response;
}

absl::StatusOr<v1::Recording> Transfers::Complete(Upload& upload) {
  absl::StatusOr<v1::Recording> summary = upload.reader.Finish();
  if (!summary.ok()) return summary;
  if (upload.session.empty())
    upload.session =
        RecordingId::Parse(summary->id()).value_or(RecordingId()).session;
  if (upload.session.empty())
    return absl::InvalidArgumentError("session: the file names none; give one");
  const std::shared_ptr<Reel> reel = std::exchange(upload.reel, nullptr);
  return courier_ ? courier_(reel->key(), upload.session, *summary)
                  : library_.Shelve(reel, upload.session, *summary);
}

void Transfers::Sweep() {
  const std::lock_guard lock(mutex_);
  std::erase_if(uploads_, [](const auto& entry) {
    return Now() - entry.second->heard > kPatience;
  });
}

}  // namespace milieu::server
