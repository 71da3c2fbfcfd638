#include "server/recording/recording_transfers.h"

#include <fmt/format.h>

#include <chrono>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"

namespace milieu::server {
namespace {

constexpr size_t kPieceBytes = kMiB;
constexpr std::chrono::seconds kUploadTimeout{60};

// The position of an export, which travels in the page token.
struct ExportCursor {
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
  size_t parts = 0;  // The number of parts when the export began.
  size_t part = 0;
  // The byte offset in that part, counting its length prefix.
  size_t offset = 0;
};

}  // namespace

absl::StatusOr<v1::ExportRecordingResponse> RecordingTransfers::Handle(
    const v1::ExportRecordingRequest& request) const {
  const auto found = catalog_.Find(request.recording());
  if (!found.ok()) return found.status();
  const StoredRecording& stored = **found;
  if (stored.parts() == 0)
    return absl::DataLossError(stored.Describe().problem());
  ExportCursor cursor{stored.key(), stored.parts()};
  v1::ExportRecordingResponse response;
  std::string& data = *response.mutable_data();
  if (request.page_token().empty()) {
    data = FilePreamble();
  } else if (!cursor.Read(request.page_token()) || cursor.key != stored.key() ||
             cursor.parts > stored.parts()) {
    return absl::InvalidArgumentError(
        "page_token: must be the next_page_token of an earlier reply for this "
        "recording");
  }
  // This leaves room for the file's final part.
  constexpr size_t kMaxDataBytes = kPieceBytes - 4 * kKiB;
  while (cursor.part < cursor.parts && data.size() < kMaxDataBytes) {
    const absl::StatusOr<std::string> packed = stored.ReadPacked(cursor.part);
    if (!packed.ok()) return packed.status();
    const std::string whole = WithLengthPrefix(*packed);
    cursor.offset = std::min(cursor.offset, whole.size());
    const size_t count =
        std::min(whole.size() - cursor.offset, kMaxDataBytes - data.size());
    data.append(whole, cursor.offset, count);
    cursor.offset = (cursor.offset + count) % whole.size();
    if (cursor.offset == 0) ++cursor.part;
  }
  if (cursor.part < cursor.parts) {
    response.set_next_page_token(cursor.ToToken());
    return response;
  }
  v1::RecordingPart end;
  *end.mutable_end() = stored.Describe();
  if (end.end().open() || cursor.parts < stored.parts())
    end.mutable_end()->set_end_reason("it was exported while it was open");
  const absl::StatusOr<PackedPart> packed = Pack(end);
  if (!packed.ok()) return packed.status();
  data += WithLengthPrefix(packed->bytes);
  return response;
}

RecordingTransfers::Upload::~Upload() {
  if (stored != nullptr) catalog.Discard(stored);
}

absl::StatusOr<std::unique_ptr<RecordingTransfers::Upload>>
RecordingTransfers::TakeUpload(const v1::ImportRecordingRequest& request) {
  if (request.upload().empty()) {
    Claim claim(upload_quota_);
    if (!claim.Resize(1))
      return absl::ResourceExhaustedError(
          fmt::format("{} imports are under way; try again", claim.limit()));
    return std::unique_ptr<Upload>(
        new Upload{catalog_, catalog_.NewRecording(0), std::move(claim),
                   request.session()});
  }
  const MutexLock lock(mutex_);
  auto found = uploads_.extract(request.upload());
  if (found.empty())
    return absl::NotFoundError(
        "upload: there is no such upload; begin again with an empty one");
  return std::move(found.mapped());
}

absl::StatusOr<v1::ImportRecordingResponse> RecordingTransfers::Handle(
    const v1::ImportRecordingRequest& request) {
  absl::StatusOr<std::unique_ptr<Upload>> taken = TakeUpload(request);
  if (!taken.ok()) return taken.status();
  Upload& upload = **taken;
  absl::StatusOr<std::vector<PackedPart>> parts =
      upload.reader.Add(request.data());
  if (!parts.ok()) return parts.status();
  if (!parts->empty()) {
    absl::Status status =
        upload.stored->AppendAndWait(*std::move(parts), {}, 0);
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
  // Each piece gets a new token, so that a piece that is sent twice is refused.
  response.set_upload(fmt::format("{}{:x}", prefix_, NewRandomKey()));
  upload.last_piece_time = Now();
  const MutexLock lock(mutex_);
  uploads_.emplace(response.upload(), *std::move(taken));
  return response;
}

absl::StatusOr<v1::Recording> RecordingTransfers::Complete(Upload& upload) {
  absl::StatusOr<v1::Recording> summary = upload.reader.Finish();
  if (!summary.ok()) return summary;
  if (upload.session.empty())
    upload.session =
        RecordingId::Parse(summary->id()).value_or(RecordingId()).session;
  if (upload.session.empty())
    return absl::InvalidArgumentError(
        "session: the file names no session; give one");
  const std::shared_ptr<StoredRecording> stored =
      std::exchange(upload.stored, nullptr);
  return forwarder_ ? forwarder_(stored->key(), upload.session, *summary)
                    : catalog_.RegisterImport(stored, upload.session, *summary);
}

void RecordingTransfers::DropStaleUploads() {
  const MutexLock lock(mutex_);
  std::erase_if(uploads_, [](const auto& entry) {
    return Now() - entry.second->last_piece_time > kUploadTimeout;
  });
}

}  // namespace milieu::server
