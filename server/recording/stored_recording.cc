#include "server/recording/stored_recording.h"

#include <fmt/format.h>

#include <tuple>
#include <utility>

#include "server/base/ids.h"
#include "server/recording/parts.h"

namespace milieu::server {
namespace {

absl::Status DeletedError() {
  return absl::NotFoundError("the recording was deleted");
}

}  // namespace

StoredRecording::StoredRecording(StoreWriter& writer, Claim bytes,
                                 RecordingIndex index)
    : writer_(writer),
      key_(index.metadata.key),
      session_key_(index.metadata.session_key),
      bytes_(std::move(bytes)),
      progress_(index.metadata.progress),
      index_(std::move(index.parts)) {
  std::ignore = summary_.ParseFromString(index.metadata.summary);
  // A stored recording is kept even if the limit has since been lowered.
  bytes_.Force(summary_.size());
}

void StoredRecording::Append(std::vector<PackedPart> parts,
                             v1::Recording summary, uint64_t progress,
                             StoreWriter::Done done) {
  MutexLock lock(mutex_);
  std::vector<PartInfo> added;
  summary.set_size(summary_.size());
  for (const PackedPart& part : parts) {
    added.push_back(part.info);
    summary.set_size(summary.size() + part.info.size);
  }
  absl::Status refusal;
  if (deleted_) {
    refusal = DeletedError();
  } else if (deletions_ > 0) {
    refusal = absl::UnavailableError("the recording is being deleted");
  } else if (!parts.empty() && !bytes_.Resize(summary.size())) {
    refusal = absl::OutOfRangeError(
        fmt::format("the server holds at most {} MiB of recordings; delete one",
                    bytes_.limit() / kMiB));
  }
  if (!refusal.ok()) {
    lock.Unlock();
    done(refusal);
    return;
  }
  StoreChange change;
  change.recording = {{key_, summary.SerializeAsString(), session_key_,
                       progress, SessionIdPrefix(summary.id())},
                      index_.size(),
                      std::move(parts)};
  // The write is queued under the lock, so that it cannot come after a
  // deletion.
  writer_.Write(std::move(change),
                [self = shared_from_this(), added = std::move(added),
                 summary = std::move(summary), progress,
                 done = std::move(done)](const absl::Status& status) mutable {
                  MutexLock lock(self->mutex_);
                  if (status.ok()) {
                    self->index_.insert(self->index_.end(), added.begin(),
                                        added.end());
                    self->summary_ = std::move(summary);
                    self->progress_ = progress;
                  }
                  self->bytes_.Force(self->summary_.size());
                  lock.Unlock();
                  done(status);
                });
}

absl::Status StoredRecording::AppendAndWait(std::vector<PackedPart> parts,
                                            v1::Recording summary,
                                            uint64_t progress) {
  return Await([&](StoreWriter::Done done) {
    Append(std::move(parts), std::move(summary), progress, std::move(done));
  });
}

void StoredRecording::Close(const std::string& end_reason,
                            StoreWriter::Done done) {
  v1::Recording summary = Describe();
  summary.set_open(false);
  summary.set_end_reason(end_reason);
  Append({}, std::move(summary), progress(), std::move(done));
}

void StoredRecording::Delete(StoreWriter::Done done) {
  const MutexLock lock(mutex_);
  ++deletions_;
  StoreChange change;
  change.recording = {{key_, "", 0, 0}, 0, {}, /*deletion=*/true};
  writer_.Write(std::move(change),
                [self = shared_from_this(),
                 done = std::move(done)](const absl::Status& status) mutable {
                  MutexLock lock(self->mutex_);
                  --self->deletions_;
                  self->deleted_ |= status.ok();
                  if (status.ok()) self->bytes_.Release();
                  lock.Unlock();
                  done(status);
                });
}

void StoredRecording::Abandon() {
  Delete([](const absl::Status&) {});
  Detach();
}

void StoredRecording::Detach() {
  const MutexLock lock(mutex_);
  deleted_ = true;
}

absl::StatusOr<std::string> StoredRecording::ReadPacked(size_t number) const {
  absl::StatusOr<std::string> packed = writer_.WithStore(
      [&](Store& store) { return store.ReadPart(key_, number); });
  if (packed.ok()) return packed;
  const MutexLock lock(mutex_);
  if (deleted_ || deletions_ > 0) return DeletedError();
  if (!absl::IsUnavailable(packed.status()))
    problem_ = std::string(packed.status().message());
  return absl::Status(absl::IsUnavailable(packed.status())
                          ? absl::StatusCode::kUnavailable
                          : absl::StatusCode::kDataLoss,
                      "the recording cannot be read: " +
                          std::string(packed.status().message()));
}

absl::StatusOr<v1::RecordingPart> StoredRecording::Read(size_t number) const {
  const absl::StatusOr<std::string> packed = ReadPacked(number);
  if (!packed.ok()) return packed.status();
  return Unpack(*packed);
}

v1::Recording StoredRecording::Describe() const {
  const MutexLock lock(mutex_);
  v1::Recording summary = summary_;
  if (!problem_.empty()) summary.set_problem(problem_);
  return summary;
}

uint64_t StoredRecording::progress() const {
  const MutexLock lock(mutex_);
  return progress_;
}

size_t StoredRecording::parts() const {
  const MutexLock lock(mutex_);
  return index_.size();
}

std::optional<PartInfo> StoredRecording::Info(size_t number) const {
  const MutexLock lock(mutex_);
  return number < index_.size() ? std::optional(index_[number]) : std::nullopt;
}

std::optional<size_t> StoredRecording::LastBefore(PartInfo::Kind kind,
                                                  uint64_t tick) const {
  const MutexLock lock(mutex_);
  for (size_t number = index_.size(); number-- > 0;) {
    if (index_[number].kind == kind && index_[number].tick < tick)
      return number;
  }
  return std::nullopt;
}

bool StoredRecording::deleted() const {
  const MutexLock lock(mutex_);
  return deleted_;
}

}  // namespace milieu::server
