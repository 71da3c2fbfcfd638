#include "server/recording/recording_catalog.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "server/base/log.h"

namespace milieu::server {

void Library::Adopt(const StoreContents& contents) {
  for (const StoredRecording& recording : contents.recordings) {
    if (recording.label.summary.empty()) {
      Log(LogLevel::kError,
          "a damaged recording stays in the store, and is not listed",
          {{"key", std::to_string(recording.label.key)}});
      continue;
    }
    const std::shared_ptr<Reel> reel = ReelOf(recording);
    const auto id = RecordingId::Parse(reel->Describe().id());
    if (!id) {
      Discard(reel);  // An import that was cut off.
      continue;
    }
    if (reel->Describe().open() &&
        std::ranges::count(contents.sessions, reel->session()) == 0) {
      CloseInterrupted(*reel);
    }
    const std::lock_guard lock(mutex_);
    reels_.emplace(*id, reel);
  }
}

void Library::Evict(const std::string& session) {
  const std::lock_guard lock(mutex_);
  for (auto next = reels_.lower_bound({session});
       next != reels_.end() && next->first.session == session;
       next = reels_.erase(next)) {
    next->second->Disown();
  }
}

absl::StatusOr<v1::Recording> Library::Shelve(const std::shared_ptr<Reel>& reel,
                                              const std::string& session,
                                              v1::Recording summary) {
  const absl::StatusOr<std::string> id = Enter(reel, session);
  if (id.ok()) summary.set_id(*id);
  absl::Status status =
      id.ok() ? reel->AppendNow({}, std::move(summary), 0) : id.status();
  if (!status.ok()) {
    Discard(reel);
    return status;
  }
  Log(LogLevel::kInfo, "imported a recording", {{"recording", *id}});
  return reel->Describe();
}

void CloseInterrupted(Reel& reel) {
  Await([&](Writer::Done done) {
    reel.Close("it could not go on after a restart", std::move(done));
  }).IgnoreError();
}

std::shared_ptr<Reel> Library::ReelOf(StoredRecording stored) {
  return std::make_shared<Reel>(writer_, Claim(bytes_), std::move(stored));
}

std::shared_ptr<Reel> Library::NewReel(SessionKey session) {
  return ReelOf({{NewKey(), "", session, 0}, {}});
}

absl::StatusOr<std::string> Library::Enter(const std::shared_ptr<Reel>& reel,
                                           const std::string& session) {
  const std::lock_guard lock(mutex_);
  if (reels_.size() >= most_)
    return absl::ResourceExhaustedError(fmt::format(
        "the server holds at most {} recordings; delete one", most_));
  RecordingId id{session, std::numeric_limits<uint64_t>::max()};
  auto last = reels_.upper_bound(id);
  id.number = last != reels_.begin() && (--last)->first.session == session
                  ? last->first.number + 1
                  : 1;
  reels_.emplace(id, reel);
  return id.ToString();
}

void Library::Discard(const std::shared_ptr<Reel>& reel) {
  Forget(reel);
  reel->Abandon();
}

void Library::Forget(const std::shared_ptr<Reel>& reel) {
  const std::lock_guard lock(mutex_);
  std::erase_if(reels_,
                [&](const auto& entry) { return entry.second == reel; });
}

absl::StatusOr<std::shared_ptr<Reel>> Library::Find(
    const std::string& id, std::string_view field) const {
  const std::lock_guard lock(mutex_);
  const auto found =
      reels_.find(RecordingId::Parse(id).value_or(RecordingId()));
  if (found != reels_.end() && found->second->Describe().id() == id)
    return found->second;
  return absl::NotFoundError(
      fmt::format("{}: there is no recording \"{}\"", field, id));
}

std::vector<std::shared_ptr<Reel>> Library::OpenOf(const std::string& id,
                                                   SessionKey session) const {
  const std::lock_guard lock(mutex_);
  std::vector<std::shared_ptr<Reel>> open;
  for (auto next = reels_.lower_bound({id});
       next != reels_.end() && next->first.session == id; ++next) {
    if (next->second->session() == session && next->second->Describe().open())
      open.push_back(next->second);
  }
  return open;
}

void Library::GetRecording(const v1::GetRecordingRequest& request,
                           Call call) const {
  const auto reel = Find(request.recording());
  if (!reel.ok()) return call.Fail(reel.status());
  v1::GetRecordingResponse response;
  *response.mutable_recording() = (*reel)->Describe();
  call.Answer(response);
}

void Library::ListRecordings(const v1::ListRecordingsRequest& request,
                             Call call) const {
  const std::string& session = request.session();
  const RecordingId after =
      std::max(RecordingId::Parse(request.page_token()).value_or(RecordingId()),
               {session});
  v1::ListRecordingsResponse response;
  std::unique_lock lock(mutex_);
  for (auto next = reels_.upper_bound(after);
       next != reels_.end() &&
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
  lock.unlock();
  call.Answer(response);
}

void Library::DeleteRecording(const v1::DeleteRecordingRequest& request,
                              Call call) {
  const auto reel = Find(request.recording());
  if (!reel.ok()) return call.Fail(reel.status());
  (*reel)->Delete([this, reel = *reel,
                   call = std::move(call)](const absl::Status& status) mutable {
    if (!status.ok()) return call.Fail(status);
    Forget(reel);
    Log(LogLevel::kInfo, "deleted a recording",
        {{"recording", reel->Describe().id()}});
    call.Answer(v1::DeleteRecordingResponse());
  });
}

size_t Library::count() const {
  const std::lock_guard lock(mutex_);
  return reels_.size();
}

}  // namespace milieu::server
