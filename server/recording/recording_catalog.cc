#include "server/recording/recording_catalog.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "server/base/log.h"

namespace milieu::server {

void RecordingCatalog::LoadStored(const StoreContents& contents) {
  std::set<SessionKey> sessions;
  for (const StoredSessionName& session : contents.sessions)
    sessions.insert(session.key);
  for (RecordingIndex recording : contents.recordings) {
    if (recording.metadata.summary.empty()) {
      v1::Recording summary;
      summary.set_id(
          RecordingId{"damaged", static_cast<uint64_t>(recording.metadata.key)}
              .ToString());
      summary.set_problem(
          "the recording's description or its list of parts is damaged");
      Log(LogLevel::kError, "a recording is set aside",
          {{"recording", summary.id()}, {"error", summary.problem()}});
      recording.metadata.summary = summary.SerializeAsString();
      recording.parts.clear();
    }
    const std::shared_ptr<StoredRecording> stored =
        FromIndex(std::move(recording));
    const auto id = RecordingId::Parse(stored->Describe().id());
    if (!id) {
      Discard(stored);  // This is an import that was interrupted.
      continue;
    }
    if (stored->Describe().open() &&
        !sessions.contains(stored->session_key())) {
      CloseInterrupted(*stored);
    }
    const MutexLock lock(mutex_);
    recordings_.emplace(*id, stored);
  }
}

void RecordingCatalog::DetachAll(const std::string& session) {
  const MutexLock lock(mutex_);
  for (auto next = recordings_.lower_bound({session});
       next != recordings_.end() && next->first.session == session;
       next = recordings_.erase(next)) {
    next->second->Detach();
  }
}

absl::StatusOr<v1::Recording> RecordingCatalog::RegisterImport(
    const std::shared_ptr<StoredRecording>& stored, const std::string& session,
    v1::Recording summary) {
  const absl::StatusOr<std::string> id = Register(stored, session);
  if (id.ok()) summary.set_id(*id);
  absl::Status status =
      id.ok() ? stored->AppendAndWait({}, std::move(summary), 0) : id.status();
  if (!status.ok()) {
    Discard(stored);
    return status;
  }
  Log(LogLevel::kInfo, "imported a recording", {{"recording", *id}});
  return stored->Describe();
}

void CloseInterrupted(StoredRecording& stored) {
  Await([&](StoreWriter::Done done) {
    stored.Close("it could not go on after a restart", std::move(done));
  }).IgnoreError();
}

std::shared_ptr<StoredRecording> RecordingCatalog::FromIndex(
    RecordingIndex index) {
  return std::make_shared<StoredRecording>(writer_, Claim(bytes_),
                                           std::move(index));
}

std::shared_ptr<StoredRecording> RecordingCatalog::NewRecording(
    SessionKey session) {
  return FromIndex({{NewRandomKey(), "", session, 0}, {}});
}

absl::StatusOr<std::string> RecordingCatalog::Register(
    const std::shared_ptr<StoredRecording>& stored,
    const std::string& session) {
  const MutexLock lock(mutex_);
  if (recordings_.size() >= max_recordings_)
    return absl::ResourceExhaustedError(fmt::format(
        "the server holds at most {} recordings; delete one", max_recordings_));
  RecordingId id{session, std::numeric_limits<uint64_t>::max()};
  auto last = recordings_.upper_bound(id);
  id.number = last != recordings_.begin() && (--last)->first.session == session
                  ? last->first.number + 1
                  : 1;
  recordings_.emplace(id, stored);
  return id.ToString();
}

void RecordingCatalog::Discard(const std::shared_ptr<StoredRecording>& stored) {
  Unregister(stored);
  stored->Abandon();
}

void RecordingCatalog::Unregister(
    const std::shared_ptr<StoredRecording>& stored) {
  const MutexLock lock(mutex_);
  const auto found = recordings_.find(
      RecordingId::Parse(stored->Describe().id()).value_or(RecordingId()));
  if (found != recordings_.end() && found->second == stored) {
    recordings_.erase(found);
    return;
  }
  // A recording does not know its id until that is durable.
  std::erase_if(recordings_,
                [&](const auto& entry) { return entry.second == stored; });
}

absl::StatusOr<std::shared_ptr<StoredRecording>> RecordingCatalog::Find(
    const std::string& id, std::string_view field) const {
  const MutexLock lock(mutex_);
  const auto found =
      recordings_.find(RecordingId::Parse(id).value_or(RecordingId()));
  if (found != recordings_.end() && found->second->Describe().id() == id)
    return found->second;
  return absl::NotFoundError(
      fmt::format("{}: there is no recording \"{}\"", field, id));
}

std::vector<std::shared_ptr<StoredRecording>>
RecordingCatalog::OpenRecordingsOf(const std::string& id,
                                   SessionKey session) const {
  const MutexLock lock(mutex_);
  std::vector<std::shared_ptr<StoredRecording>> open;
  for (auto next = recordings_.lower_bound({id});
       next != recordings_.end() && next->first.session == id; ++next) {
    if (next->second->session_key() == session &&
        next->second->Describe().open())
      open.push_back(next->second);
  }
  return open;
}

void RecordingCatalog::GetRecording(const v1::GetRecordingRequest& request,
                                    Call call) const {
  const auto stored = Find(request.recording());
  if (!stored.ok()) return call.Fail(stored.status());
  v1::GetRecordingResponse response;
  *response.mutable_recording() = (*stored)->Describe();
  call.Answer(response);
}

void RecordingCatalog::ListRecordings(const v1::ListRecordingsRequest& request,
                                      Call call) const {
  const std::string& session = request.session();
  const RecordingId after =
      std::max(RecordingId::Parse(request.page_token()).value_or(RecordingId()),
               {session});
  v1::ListRecordingsResponse response;
  MutexLock lock(mutex_);
  for (auto next = recordings_.upper_bound(after);
       next != recordings_.end() &&
       (session.empty() || next->first.session == session);
       ++next) {
    if (response.recordings_size() == kRecordingsPerPage) {
      response.set_next_page_token(response.recordings().rbegin()->id());
      break;
    }
    if (v1::Recording recording = next->second->Describe();
        !recording.id().empty())
      *response.add_recordings() = std::move(recording);
  }
  lock.Unlock();
  call.Answer(response);
}

void RecordingCatalog::DeleteRecording(
    const v1::DeleteRecordingRequest& request, Call call) {
  const auto stored = Find(request.recording());
  if (!stored.ok()) return call.Fail(stored.status());
  (*stored)->Delete([this, stored = *stored, call = std::move(call)](
                        const absl::Status& status) mutable {
    if (!status.ok()) return call.Fail(status);
    Unregister(stored);
    Log(LogLevel::kInfo, "deleted a recording",
        {{"recording", stored->Describe().id()}});
    call.Answer(v1::DeleteRecordingResponse());
  });
}

size_t RecordingCatalog::count() const {
  const MutexLock lock(mutex_);
  return recordings_.size();
}

}  // namespace milieu::server
