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

// So many logs are written at once, since each write is mostly a wait.
constexpr int kWriters = 16;

absl::Status NotOurs() {
  return absl::AbortedError("the session has moved or been deleted; try again");
}

}  // namespace

NatsStore::NatsStore(NatsLog& log, Options options)
    : log_(log), options_(std::move(options)), writers_(kWriters) {}

absl::StatusOr<StoreContents> NatsStore::Take(const Title& title) {
  Garbage garbage;
  absl::StatusOr<stored::v1::Folder> folder = log_.Read(title, garbage);
  if (!folder.ok()) return folder.status();
  const auto tenure = std::make_shared<Tenure>();
  tenure->id = title.id;
  tenure->folder = *std::move(folder);
  tenure->sequence = title.sequence;
  Record record;
  record.set_owner(options_.owner);
  if (absl::Status status = Append(*tenure, record, /*whole=*/true, garbage,
                                   Now() + options_.patience);
      !status.ok()) {
    return status;
  }
  StoreContents contents;
  for (const auto& session : tenure->folder.sessions())
    contents.sessions.insert(contents.sessions.begin(), session.key());
  for (const auto& recording : tenure->folder.recordings())
    contents.recordings.push_back(Describe(recording));
  const std::lock_guard lock(mutex_);
  tenures_[title.id] = tenure;
  NoteKeys(tenure);
  return contents;
}

absl::Status NatsStore::Release(const std::string& id,
                                const std::string& heir) {
  std::unique_lock lock(mutex_);
  const auto found = tenures_.find(id);
  if (found == tenures_.end()) return NotOurs();
  const std::shared_ptr<Tenure> tenure = found->second;
  lock.unlock();
  const std::lock_guard writing(tenure->writing);
  if (!Drop(*tenure)) return NotOurs();
  Record record;
  record.set_heir(heir);
  absl::Status status =
      Append(*tenure, record, /*whole=*/true, {}, Now() + options_.patience);
  if (status.ok() && IsEmpty(tenure->folder)) log_.Erase(id, tenure->sequence);
  return status;
}

void NatsStore::Forget(const std::string& id) {
  std::unique_lock lock(mutex_);
  const auto found = tenures_.find(id);
  if (found == tenures_.end()) return;
  const std::shared_ptr<Tenure> tenure = found->second;
  lock.unlock();
  Drop(*tenure);
}

bool NatsStore::HoldsNothingUnder(const std::string& id) const {
  const std::lock_guard lock(mutex_);
  const auto found = tenures_.find(id);
  return found == tenures_.end() || IsEmpty(found->second->folder);
}

stored::v1::Recording NatsStore::TakeUnfiled(RecordingKey key) {
  const std::lock_guard lock(mutex_);
  auto found = unfiled_.extract(key);
  return found.empty() ? stored::v1::Recording() : std::move(found.mapped());
}

StoredRecording NatsStore::AddUnfiled(const stored::v1::Recording& index) {
  const std::lock_guard lock(mutex_);
  return Describe(unfiled_[index.key()] = index);
}

absl::StatusOr<StoredSession> NatsStore::Load(SessionKey key) {
  std::unique_lock lock(mutex_);
  const auto found = by_key_.find(key);
  const stored::v1::Session* known =
      found == by_key_.end() ? nullptr
                             : FindByKey(found->second->folder.sessions(), key);
  if (known == nullptr) return absl::UnavailableError(NotOurs().message());
  const stored::v1::Session kept = *known;
  const std::string id = found->second->id;
  lock.unlock();
  absl::StatusOr<StoredSession> session = ReadSession(log_, kept);
  if (session.ok()) session->id = id;
  return session;
}

absl::StatusOr<std::string> NatsStore::ReadPart(RecordingKey key,
                                                uint64_t number) {
  std::unique_lock lock(mutex_);
  const auto found = by_key_.find(key);
  const stored::v1::Recording* recording =
      found == by_key_.end()
          ? nullptr
          : FindByKey(found->second->folder.recordings(), key);
  if (recording == nullptr) return absl::UnavailableError(NotOurs().message());
  if (number >= static_cast<uint64_t>(recording->parts_size()))
    return absl::DataLossError("a part of it is missing");
  const Blob blob = recording->parts(static_cast<int>(number)).bytes();
  lock.unlock();
  return log_.Get(blob);
}

std::vector<absl::Status> NatsStore::Write(
    std::span<const StoreChange> changes) {
  const Instant deadline = Now() + options_.patience;
  std::vector<absl::Status> outcomes(changes.size(), NotOurs());
  std::map<std::shared_ptr<Tenure>, Changes> groups;
  for (size_t i = 0; i < changes.size(); ++i) {
    const StoreChange& change = changes[i];
    if (const std::shared_ptr<Tenure> tenure = TenureOf(change)) {
      groups[tenure].push_back(&change);
    } else if (change.recording &&
               change.recording->label.filed_under.empty()) {
      outcomes[i] = WriteUnfiled(*change.recording, deadline);
    }
  }
  std::latch pending(std::ssize(groups));
  const auto commit = [&](const auto& group) {
    const auto& [tenure, own] = group;
    absl::Status status = absl::ResourceExhaustedError("out of memory");
    RunGuarded([&] { status = Commit(*tenure, own, deadline); });
    // Nothing may follow a write that may or may not have been made.
    if (!status.ok() && Drop(*tenure)) options_.lost(tenure->id, status);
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

std::shared_ptr<NatsStore::Tenure> NatsStore::TenureOf(
    const StoreChange& change) const {
  const auto find = [](const auto& map, const auto& key) {
    const auto found = map.find(key);
    return found == map.end() ? nullptr : found->second;
  };
  const std::lock_guard lock(mutex_);
  if (change.creation) return find(tenures_, change.creation->id);
  if (!change.recording) return find(by_key_, change.key);
  const RecordingLabel& label = change.recording->label;
  return change.recording->deletion ? find(by_key_, label.key)
                                    : find(tenures_, label.filed_under);
}

absl::Status NatsStore::WriteUnfiled(const RecordingChange& change,
                                     Instant deadline) {
  if (change.deletion) {
    const std::lock_guard lock(mutex_);
    if (unfiled_.erase(change.label.key) == 0) return NotOurs();
    log_.Collect({.chunks = {}, .keys = {change.label.key}});
    return absl::OkStatus();
  }
  Translator translator(log_, deadline);
  Change translated;
  translator.Translate(change, translated);
  const std::lock_guard lock(mutex_);
  stored::v1::Recording& recording = unfiled_[change.label.key];
  if (translator.status().ok()) Extend(translated, recording);
  return translator.status();
}

absl::Status NatsStore::Commit(Tenure& tenure, const Changes& changes,
                               Instant deadline) {
  const std::lock_guard writing(tenure.writing);
  Record record;
  record.set_owner(options_.owner);
  Translator translator(log_, deadline);
  for (const StoreChange* change : changes)
    translator.Translate(*change, options_.checkpoints, *record.add_changes());
  if (!translator.status().ok()) return translator.status();

  Garbage garbage;
  bool whole =
      ++tenure.records_since_folder >= NatsLog::kMostRecordsBetweenFolders ||
      record.ByteSizeLong() > log_.most_record_bytes();
  std::unique_lock lock(mutex_);
  const auto held = tenures_.find(tenure.id);
  if (held == tenures_.end() || held->second.get() != &tenure) return NotOurs();
  for (const Change& change : record.changes()) {
    if (auto imported = unfiled_.extract(change.recording().key())) {
      *tenure.folder.add_recordings() = std::move(imported.mapped());
      whole = true;
    }
    Apply(change, tenure.folder, garbage);
    if (change.has_deletion()) by_key_.erase(change.deletion());
    if (change.has_recording())
      by_key_[change.recording().key()] = held->second;
    if (change.session().has_scenario())
      by_key_[change.session().key()] = held->second;
  }
  lock.unlock();
  return Append(tenure, record, whole, std::move(garbage), deadline);
}

absl::Status NatsStore::Append(Tenure& tenure, Record& record, bool whole,
                               Garbage garbage, Instant deadline) {
  if (whole) {
    if (absl::Status status = MoveEntriesOut(tenure, deadline); !status.ok())
      return status;
    record.clear_changes();
    garbage.Add(std::exchange(tenure.folder_blob, {}));
    tenure.records_since_folder = 0;
    if (tenure.folder.ByteSizeLong() <= log_.most_record_bytes()) {
      *record.mutable_folder() = tenure.folder;
    } else {
      const auto blob =
          log_.Put(0, tenure.folder.SerializeAsString(), deadline);
      if (!blob.ok()) return blob.status();
      *record.mutable_folder_blob() = tenure.folder_blob = *blob;
    }
  }
  const auto sequence =
      log_.Append(tenure.id, tenure.sequence, record, deadline);
  if (!sequence.ok()) return sequence.status();
  tenure.sequence = *sequence;
  log_.Collect(std::move(garbage));
  return absl::OkStatus();
}

// So that a long journal is not written again with each whole folder.
absl::Status NatsStore::MoveEntriesOut(Tenure& tenure, Instant deadline) {
  for (stored::v1::Session& session : *tenure.folder.mutable_sessions()) {
    stored::v1::Session moved;
    *moved.mutable_entries() = session.entries();
    if (moved.ByteSizeLong() < log_.most_record_bytes() / 8) continue;
    const auto blob =
        log_.Put(session.key(), moved.SerializeAsString(), deadline);
    if (!blob.ok()) return blob.status();
    const std::lock_guard lock(mutex_);
    stored::v1::Segment& segment = *session.add_segments();
    segment.set_first(moved.entries().begin()->number());
    segment.set_last(moved.entries().rbegin()->number());
    *segment.mutable_blob() = *blob;
    session.clear_entries();
  }
  return absl::OkStatus();
}

void NatsStore::NoteKeys(const std::shared_ptr<Tenure>& tenure) {
  for (const auto& session : tenure->folder.sessions())
    by_key_[session.key()] = tenure;
  for (const auto& recording : tenure->folder.recordings())
    by_key_[recording.key()] = tenure;
}

// False if it had been dropped already.
bool NatsStore::Drop(const Tenure& tenure) {
  const std::lock_guard lock(mutex_);
  const auto found = tenures_.find(tenure.id);
  if (found == tenures_.end() || found->second.get() != &tenure) return false;
  for (const auto& session : tenure.folder.sessions())
    by_key_.erase(session.key());
  for (const auto& recording : tenure.folder.recordings())
    by_key_.erase(recording.key());
  tenures_.erase(found);
  return true;
}

}  // namespace milieu::server
