#include "server/sessions/manager/session_loader.h"

#include <map>
#include <memory>
#include <new>
#include <string>
#include <utility>

#include "server/base/log.h"

namespace milieu::server {

std::shared_ptr<SessionExecutor> SessionLoader::NewExecutor(
    SessionSetup setup) {
  const auto unregister = [this](const SessionExecutor& failed) {
    registry_.Remove(failed);
  };
  const auto reload = [this](SessionKey key, Claim characters,
                             SessionExecutor::ReloadCallback done) {
    pools_.loaders.Post([this, key, characters = std::move(characters),
                         done = std::move(done)]() mutable {
      absl::StatusOr<SessionSetup> setup = Reload(key, characters);
      done(std::move(setup), std::move(characters));
    });
  };
  return SessionExecutor::Create(std::move(setup), pools_.workers,
                                 pools_.encoders, {unregister, reload});
}

absl::StatusOr<SessionSetup> SessionLoader::Reload(SessionKey key,
                                                   Claim& characters) try {
  const absl::StatusOr<StoredSession> stored =
      writer_.WithStore([&](Store& store) { return store.Load(key); });
  if (!stored.ok()) return stored.status();
  return factory_.Recover(*stored, characters);
} catch (const std::bad_alloc&) {
  return absl::ResourceExhaustedError("the server is out of memory");
}

absl::Status SessionLoader::Load(const StoreContents& contents) {
  catalog_.LoadStored(contents);
  std::map<std::string, std::shared_ptr<SessionExecutor>> sessions;
  absl::Status temporary_error;
  for (const SessionKey key : contents.sessions) {
    const auto stored =
        writer_.WithStore([&](Store& store) { return store.Load(key); });
    absl::Status status = stored.status();
    if (status.ok() && sessions.contains(stored->id))
      status = absl::AlreadyExistsError("a newer session has the same id");
    Claim characters(factory_.characters());
    absl::StatusOr<SessionSetup> setup =
        status.ok() ? factory_.Recover(*stored, characters) : status;
    if (setup.ok()) {
      sessions.emplace(stored->id, NewExecutor(*std::move(setup)));
      continue;
    }
    Log(LogLevel::kError, "a session stays in the store, and is not started",
        {{"session", stored.ok() ? stored->id : std::to_string(key)},
         setup.status()});
    if (absl::IsUnavailable(setup.status()) ||
        absl::IsResourceExhausted(setup.status())) {
      temporary_error.Update(setup.status());
    }
  }
  // The clocks start only now, so that no session falls behind while the others
  // are being read.
  for (const auto& [id, executor] : sessions)
    registry_.Add(executor).IgnoreError();
  return temporary_error;
}

void SessionLoader::Unload(const std::string& id, const absl::Status& why,
                           Task done) {
  playbacks_.Interrupt(id);
  Task detach = [this, id, done = std::move(done)]() mutable {
    catalog_.DetachAll(id);
    // The empty change is a barrier: it completes after all earlier writes.
    writer_.Write(
        {}, [done = std::move(done)](const absl::Status&) mutable { done(); });
  };
  const std::shared_ptr<SessionExecutor> executor = registry_.Extract(id);
  if (!executor) return detach();
  executor->Close(v1::StreamEnd::REASON_SHUTDOWN, why, std::move(detach));
}

}  // namespace milieu::server
