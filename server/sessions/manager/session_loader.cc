// How a host's sessions come from the store, and go back to it.
#include <algorithm>
#include <utility>

#include "server/base/log.h"
#include "server/sessions/manager/session_manager.h"

namespace milieu::server {

std::shared_ptr<SessionExecutor> Host::NewRunner(SessionSetup plan) {
  const auto reload = [this](SessionKey key, Claim characters,
                             SessionExecutor::ReloadCallback done) {
    loaders_.Post([this, key, characters = std::move(characters),
                   done = std::move(done)]() mutable {
      absl::StatusOr<SessionSetup> plan = Recover(key, characters);
      done(std::move(plan), std::move(characters));
    });
  };
  return SessionExecutor::Create(
      std::move(plan), workers_, encoders_,
      {[this](const SessionExecutor& failed) { Forget(failed); }, reload});
}

absl::StatusOr<SessionSetup> Host::Recover(SessionKey key,
                                         Claim& characters) try {
  const absl::StatusOr<StoredSession> stored =
      writer_.WithStore([&](Store& store) { return store.Load(key); });
  if (!stored.ok()) return stored.status();
  return founder_.Recover(*stored, characters);
} catch (const std::bad_alloc&) {
  return absl::ResourceExhaustedError("the server is out of memory");
}

absl::Status Host::Adopt(const StoreContents& contents) {
  catalog_.Adopt(contents);
  std::map<std::string, std::shared_ptr<SessionExecutor>> sessions;
  absl::Status passing;
  for (const SessionKey key : contents.sessions) {
    const auto stored =
        writer_.WithStore([&](Store& store) { return store.Load(key); });
    absl::Status status = stored.status();
    if (status.ok() && sessions.contains(stored->id))
      status = absl::AlreadyExistsError("a newer one has its id");
    Claim characters(founder_.characters());
    absl::StatusOr<SessionSetup> plan =
        status.ok() ? founder_.Recover(*stored, characters) : status;
    if (plan.ok()) {
      sessions.emplace(stored->id, NewRunner(*std::move(plan)));
      continue;
    }
    Log(LogLevel::kError, "a session stays in the store, and is not started",
        {{"session", stored.ok() ? stored->id : std::to_string(key)},
         plan.status()});
    if (absl::IsUnavailable(plan.status()) ||
        absl::IsResourceExhausted(plan.status())) {
      passing.Update(plan.status());
    }
  }
  // Only now, so that none falls behind while the others are being read.
  for (const auto& [id, executor] : sessions) Admit(executor).IgnoreError();
  return passing;
}

void Host::Release(const std::string& id, const absl::Status& why, Task done) {
  projector_.Interrupt(id);
  Task evict = [this, id, done = std::move(done)]() mutable {
    catalog_.Evict(id);
    // It changes nothing, and comes after all that they have sent.
    writer_.Write(
        {}, [done = std::move(done)](const absl::Status&) mutable { done(); });
  };
  MutexLock lock(mutex_);
  const auto found = sessions_.extract(id);
  lock.Unlock();
  if (found.empty()) return evict();
  found.mapped()->Close(v1::StreamEnd::REASON_SHUTDOWN, why, std::move(evict));
}

bool Host::Has(const std::string& id) {
  const MutexLock lock(mutex_);
  return sessions_.contains(id) || reserved_.contains(id);
}

std::optional<size_t> Host::Load() {
  // What a session costs beside its characters, roughly.
  constexpr size_t kCharactersPerSession = 20;
  const Quota& characters = founder_.characters();
  const MutexLock lock(mutex_);
  const size_t sessions = sessions_.size() + reserved_.size();
  if (sessions >= options_.limits.sessions ||
      characters.used() >= characters.limit()) {
    return std::nullopt;
  }
  return characters.used() + kCharactersPerSession * sessions;
}

void Host::TidyStore() {
  writer_.WithStore([](Store& store) { store.PrepareForShutdown(); });
}

std::future<void> Host::Stop() {
  std::map<std::string, std::shared_ptr<SessionExecutor>> sessions;
  {
    const MutexLock lock(mutex_);
    stopped_ = true;
    sessions.swap(sessions_);
  }
  projector_.Stop();
  // The last to let go of the promise keeps it.
  const std::shared_ptr<std::promise<void>> closed(
      new std::promise<void>, [](std::promise<void>* promise) {
        promise->set_value();
        delete promise;
      });
  for (const auto& [id, executor] : sessions)
    executor->Close(v1::StreamEnd::REASON_SHUTDOWN, ServerStoppingError(), [closed] {});
  return closed->get_future();
}

}  // namespace milieu::server
