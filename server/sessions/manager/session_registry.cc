#include "server/sessions/manager/session_registry.h"

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>

#include "server/sessions/request_checks.h"

namespace milieu::server {

std::string NewSessionId() {
  return fmt::format("s{:08x}", static_cast<uint32_t>(NewRandomKey()));
}

absl::Status IdTakenError(const std::string& id) {
  return absl::AlreadyExistsError(
      fmt::format("id: there is already a session \"{}\"", id));
}

absl::StatusOr<std::string> SessionRegistry::Reserve(std::string wanted) {
  const MutexLock lock(mutex_);
  if (wanted.empty()) {
    do {
      wanted = NewSessionId();
    } while (IsTaken(wanted));
  }
  if (closed_) return ServerStoppingError();
  if (IsTaken(wanted)) return IdTakenError(wanted);
  // A new session stays reserved for a moment after it has been added.
  size_t count = sessions_.size();
  for (const std::string& id : reserved_) {
    if (!sessions_.contains(id)) ++count;
  }
  if (count >= max_sessions_) {
    return absl::ResourceExhaustedError(fmt::format(
        "the server holds at most {} sessions; delete one", max_sessions_));
  }
  reserved_.insert(wanted);
  return wanted;
}

void SessionRegistry::Unreserve(const std::string& id) {
  const MutexLock lock(mutex_);
  reserved_.erase(id);
}

absl::Status SessionRegistry::Add(
    const std::shared_ptr<SessionExecutor>& executor) {
  const MutexLock lock(mutex_);
  if (closed_) return ServerStoppingError();
  sessions_.emplace(executor->id(), executor);
  executor->Start();
  return absl::OkStatus();
}

void SessionRegistry::Remove(const SessionExecutor& executor) {
  const MutexLock lock(mutex_);
  const auto found = sessions_.find(executor.id());
  if (found != sessions_.end() && found->second.get() == &executor) {
    sessions_.erase(found);
  }
}

std::shared_ptr<SessionExecutor> SessionRegistry::Extract(
    const std::string& id) {
  const MutexLock lock(mutex_);
  const auto found = sessions_.extract(id);
  return found.empty() ? nullptr : std::move(found.mapped());
}

SessionRegistry::Executors SessionRegistry::Close() {
  const MutexLock lock(mutex_);
  closed_ = true;
  Executors executors;
  executors.reserve(sessions_.size());
  for (auto& [id, executor] : sessions_)
    executors.push_back(std::move(executor));
  sessions_.clear();
  return executors;
}

std::shared_ptr<SessionExecutor> SessionRegistry::FindOrFail(
    const std::string& id, Call& call, const char* field) const {
  MutexLock lock(mutex_);
  if (const auto found = sessions_.find(id); found != sessions_.end()) {
    return found->second;
  }
  const bool closed = closed_;
  lock.Unlock();
  call.Fail(closed ? ServerStoppingError()
                   : absl::NotFoundError(fmt::format(
                         "{}: there is no session \"{}\"", field, id)));
  return nullptr;
}

SessionRegistry::Executors SessionRegistry::All() const {
  const MutexLock lock(mutex_);
  Executors executors;
  executors.reserve(sessions_.size());
  for (const auto& [id, executor] : sessions_) executors.push_back(executor);
  return executors;
}

void SessionRegistry::ListSessions(const v1::ListSessionsRequest& request,
                                   Call call) const {
  uint32_t room =
      request.page_size() == 0 ? kMaxSessionsPerPage : request.page_size();
  v1::ListSessionsResponse response;
  {
    const MutexLock lock(mutex_);
    auto next = sessions_.upper_bound(request.page_token());
    for (; next != sessions_.end() && room > 0; ++next, --room) {
      *response.add_sessions() = next->second->Describe();
    }
    if (next != sessions_.end()) {
      response.set_next_page_token(response.sessions().rbegin()->id());
    }
  }
  call.Answer(response);
}

bool SessionRegistry::Contains(const std::string& id) const {
  const MutexLock lock(mutex_);
  return IsTaken(id);
}

size_t SessionRegistry::size() const {
  const MutexLock lock(mutex_);
  return sessions_.size() + reserved_.size();
}

bool SessionRegistry::closed() const {
  const MutexLock lock(mutex_);
  return closed_;
}

bool SessionRegistry::IsTaken(const std::string& id) const {
  return sessions_.contains(id) || reserved_.contains(id);
}

}  // namespace milieu::server
