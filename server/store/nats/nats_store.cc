#include "server/store/nats/nats_store.h"

#include <algorithm>
#include <latch>
#include <utility>

#include "server/store/nats/translation.h"

namespace milieu::server {
namespace {

using stored::v1::Blob;
using stored::v1::Change;
using stored::v1::Record;

// This many logs are written concurrently, because a write mostly waits for
// NATS.
constexpr int kWriters = 16;

absl::Status NotOwnedError() {
  return absl::AbortedError("the session has moved or been deleted; try again");
}

}  // namespace

NatsStore::NatsStore(NatsLog& log, Options options)
    : log_(log), options_(std::move(options)), writers_(kWriters) {}

absl::StatusOr<StoreContents> NatsStore::Acquire(
    const OwnershipRecord& ownership) {
  Garbage garbage;
  absl::StatusOr<stored::v1::Folder> folder = log_.Read(ownership, garbage);
  if (!folder.ok()) return folder.status();
  const auto owned = std::make_shared<OwnedLog>();
  owned->id = ownership.id;
  owned->folder = *std::move(folder);
  const MutexLock write_lock(owned->write_mutex);
  owned->sequence = ownership.sequence;
  Record record;
  record.set_owner(options_.owner);
  if (absl::Status status = Append(*owned, record, /*full_folder=*/true,
                                   garbage, Now() + options_.write_timeout);
      !status.ok()) {
    return status;
  }
  StoreContents contents;
  for (const auto& session : owned->folder.sessions())
    contents.sessions.insert(contents.sessions.begin(),
                             {session.key(), ownership.id});
  for (const auto& recording : owned->folder.recordings())
    contents.recordings.push_back(IndexOf(recording));
  const MutexLock lock(mutex_);
  owned_logs_[ownership.id] = owned;
  IndexKeys(owned);
  return contents;
}

absl::Status NatsStore::Release(const std::string& id,
                                const std::string& heir) {
  MutexLock lock(mutex_);
  const auto found = owned_logs_.find(id);
  if (found == owned_logs_.end()) return NotOwnedError();
  const std::shared_ptr<OwnedLog> owned = found->second;
  lock.Unlock();
  const MutexLock write_lock(owned->write_mutex);
  if (!Drop(*owned)) return NotOwnedError();
  Record record;
  record.set_heir(heir);
  absl::Status status = Append(*owned, record, /*full_folder=*/true, {},
                               Now() + options_.write_timeout);
  if (status.ok() && IsEmpty(owned->folder)) log_.Erase(id, owned->sequence);
  return status;
}

void NatsStore::Forget(const std::string& id) {
  MutexLock lock(mutex_);
  const auto found = owned_logs_.find(id);
  if (found == owned_logs_.end()) return;
  const std::shared_ptr<OwnedLog> owned = found->second;
  lock.Unlock();
  Drop(*owned);
}

bool NatsStore::IsEmptyFor(const std::string& id) const {
  const MutexLock lock(mutex_);
  const auto found = owned_logs_.find(id);
  return found == owned_logs_.end() || IsEmpty(found->second->folder);
}

stored::v1::Recording NatsStore::TakePendingImport(RecordingKey key) {
  const MutexLock lock(mutex_);
  auto found = pending_imports_.extract(key);
  return found.empty() ? stored::v1::Recording() : std::move(found.mapped());
}

RecordingIndex NatsStore::AddPendingImport(const stored::v1::Recording& index) {
  const MutexLock lock(mutex_);
  return IndexOf(pending_imports_[index.key()] = index);
}

absl::StatusOr<StoredSession> NatsStore::Load(SessionKey key) {
  MutexLock lock(mutex_);
  const auto found = by_key_.find(key);
  const stored::v1::Session* known =
      found == by_key_.end() ? nullptr
                             : FindByKey(found->second->folder.sessions(), key);
  if (known == nullptr)
    return absl::UnavailableError(NotOwnedError().message());
  const stored::v1::Session stored_session = *known;
  const std::string id = found->second->id;
  lock.Unlock();
  absl::StatusOr<StoredSession> session = ReadSession(log_, stored_session);
  if (session.ok()) session->id = id;
  return session;
}

absl::StatusOr<std::string> NatsStore::ReadPart(RecordingKey key,
                                                uint64_t number) {
  MutexLock lock(mutex_);
  const auto found = by_key_.find(key);
  const stored::v1::Recording* recording =
      found == by_key_.end()
          ? nullptr
          : FindByKey(found->second->folder.recordings(), key);
  if (recording == nullptr)
    return absl::UnavailableError(NotOwnedError().message());
  if (number >= static_cast<uint64_t>(recording->parts_size()))
    return absl::DataLossError("a part of the recording is missing");
  const Blob blob = recording->parts(static_cast<int>(number)).bytes();
  lock.Unlock();
  return log_.GetBlob(blob);
}

std::vector<absl::Status> NatsStore::Write(
    std::span<const StoreChange> changes) {
  const Instant deadline = Now() + options_.write_timeout;
  std::vector<absl::Status> outcomes(changes.size(), NotOwnedError());
  std::map<std::shared_ptr<OwnedLog>, Changes> groups;
  for (size_t i = 0; i < changes.size(); ++i) {
    const StoreChange& change = changes[i];
    if (const std::shared_ptr<OwnedLog> owned = LogFor(change)) {
      groups[owned].push_back(&change);
    } else if (change.recording &&
               change.recording->metadata.session_id.empty()) {
      outcomes[i] = WritePendingImport(*change.recording, deadline);
    }
  }
  std::latch pending(std::ssize(groups));
  const auto commit = [&](const auto& group) {
    const auto& [owned, own] = group;
    absl::Status status = absl::ResourceExhaustedError("out of memory");
    RunGuarded([&] { status = Commit(*owned, own, deadline); });
    // A failed write ends the ownership, because no write may follow one whose
    // outcome is unknown.
    if (!status.ok() && Drop(*owned)) options_.lost(owned->id, status);
    for (const StoreChange* change : own)
      outcomes[change - changes.data()] = status;
    pending.count_down();
  };
  for (const auto& group : groups) {
    if (groups.size() == 1) {
      commit(group);
    } else {
      writers_.Post([&] { commit(group); });
    }
  }
  pending.wait();
  return outcomes;
}

absl::Status NatsStore::Stage(SessionKey key, bool /*new_session*/,
                              Checkpoint& checkpoint, WriteFunction /*write*/) {
  const absl::StatusOr<Blob> blob =
      log_.PutBlob(key, checkpoint.bytes, Now() + options_.write_timeout);
  if (!blob.ok()) return blob.status();
  blob->SerializeAsString().swap(checkpoint.bytes);
  checkpoint.staged = true;
  return absl::OkStatus();
}

std::shared_ptr<NatsStore::OwnedLog> NatsStore::LogFor(
    const StoreChange& change) const {
  const auto find = [](const auto& map, const auto& key) {
    const auto found = map.find(key);
    return found == map.end() ? nullptr : found->second;
  };
  const MutexLock lock(mutex_);
  if (change.creation) return find(owned_logs_, change.creation->id);
  if (!change.recording) return find(by_key_, change.key);
  const RecordingMetadata& metadata = change.recording->metadata;
  return change.recording->deletion ? find(by_key_, metadata.key)
                                    : find(owned_logs_, metadata.session_id);
}

absl::Status NatsStore::WritePendingImport(const RecordingChange& change,
                                           Instant deadline) {
  if (change.deletion) {
    const MutexLock lock(mutex_);
    if (pending_imports_.erase(change.metadata.key) == 0)
      return NotOwnedError();
    log_.CollectGarbage({.chunks = {}, .keys = {change.metadata.key}});
    return absl::OkStatus();
  }
  ChangeTranslator translator(log_, deadline);
  Change translated;
  translator.Translate(change, translated);
  const MutexLock lock(mutex_);
  stored::v1::Recording& recording = pending_imports_[change.metadata.key];
  if (translator.status().ok()) ApplyToRecording(translated, recording);
  return translator.status();
}

absl::Status NatsStore::Commit(OwnedLog& owned, const Changes& changes,
                               Instant deadline) {
  const MutexLock write_lock(owned.write_mutex);
  Record record;
  record.set_owner(options_.owner);
  ChangeTranslator translator(log_, deadline);
  for (const StoreChange* change : changes)
    translator.Translate(*change, options_.checkpoints, *record.add_changes());
  if (!translator.status().ok()) return translator.status();

  Garbage garbage;
  bool full_folder =
      ++owned.records_since_folder >= NatsLog::kMaxRecordsBetweenFolders ||
      record.ByteSizeLong() > log_.max_record_bytes();
  MutexLock lock(mutex_);
  const auto held = owned_logs_.find(owned.id);
  if (held == owned_logs_.end() || held->second.get() != &owned)
    return NotOwnedError();
  for (const Change& change : record.changes()) {
    if (auto imported = pending_imports_.extract(change.recording().key())) {
      *owned.folder.add_recordings() = std::move(imported.mapped());
      full_folder = true;
    }
    Apply(change, owned.folder, garbage);
    if (change.has_deletion()) by_key_.erase(change.deletion());
    if (change.has_recording())
      by_key_[change.recording().key()] = held->second;
    if (change.session().has_scenario())
      by_key_[change.session().key()] = held->second;
  }
  lock.Unlock();
  return Append(owned, record, full_folder, std::move(garbage), deadline);
}

absl::Status NatsStore::Append(OwnedLog& owned, Record& record,
                               bool full_folder, Garbage garbage,
                               Instant deadline) {
  if (full_folder) {
    if (absl::Status status = MoveEntriesToSegment(owned, deadline);
        !status.ok())
      return status;
    record.clear_changes();
    garbage.Add(std::exchange(owned.folder_blob, {}));
    owned.records_since_folder = 0;
    if (owned.folder.ByteSizeLong() <= log_.max_record_bytes()) {
      *record.mutable_folder() = owned.folder;
    } else {
      const auto blob =
          log_.PutBlob(0, owned.folder.SerializeAsString(), deadline);
      if (!blob.ok()) return blob.status();
      *record.mutable_folder_blob() = owned.folder_blob = *blob;
    }
  }
  const auto sequence = log_.Append(owned.id, owned.sequence, record, deadline);
  if (!sequence.ok()) return sequence.status();
  owned.sequence = *sequence;
  log_.CollectGarbage(std::move(garbage));
  return absl::OkStatus();
}

// Moves long journals into blobs, so that they are not written again with each
// full copy of the folder.
absl::Status NatsStore::MoveEntriesToSegment(OwnedLog& owned,
                                             Instant deadline) {
  for (stored::v1::Session& session : *owned.folder.mutable_sessions()) {
    stored::v1::Session moved;
    *moved.mutable_entries() = session.entries();
    if (moved.ByteSizeLong() < log_.max_record_bytes() / 8) continue;
    const auto blob =
        log_.PutBlob(session.key(), moved.SerializeAsString(), deadline);
    if (!blob.ok()) return blob.status();
    const MutexLock lock(mutex_);
    stored::v1::Segment& segment = *session.add_segments();
    segment.set_first(moved.entries().begin()->number());
    segment.set_last(moved.entries().rbegin()->number());
    *segment.mutable_blob() = *blob;
    session.clear_entries();
  }
  return absl::OkStatus();
}

void NatsStore::IndexKeys(const std::shared_ptr<OwnedLog>& owned) {
  for (const auto& session : owned->folder.sessions())
    by_key_[session.key()] = owned;
  for (const auto& recording : owned->folder.recordings())
    by_key_[recording.key()] = owned;
}

// Removes a log from the tables. Returns false if it had been removed already.
bool NatsStore::Drop(const OwnedLog& owned) {
  const MutexLock lock(mutex_);
  const auto found = owned_logs_.find(owned.id);
  if (found == owned_logs_.end() || found->second.get() != &owned) return false;
  for (const auto& session : owned.folder.sessions())
    by_key_.erase(session.key());
  for (const auto& recording : owned.folder.recordings())
    by_key_.erase(recording.key());
  owned_logs_.erase(found);
  return true;
}

}  // namespace milieu::server
