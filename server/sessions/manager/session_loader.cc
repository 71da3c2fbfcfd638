#include "server/sessions/manager/session_loader.h"

#include <fmt/format.h>

#include <chrono>
#include <future>
#include <memory>
#include <new>
#include <string>
#include <utility>

#include "server/base/ids.h"
#include "server/base/log.h"
#include "server/base/resources/work_guards.h"

namespace milieu::server {

SessionExecutor::Hooks SessionLoader::NewHooks() {
  SessionExecutor::Hooks hooks;
  hooks.failed = [this](const SessionExecutor& failed) {
    registry_.Remove(failed);
  };
  if (options_.store == nullptr) return hooks;
  hooks.reload = [this](SessionKey key, Claim characters,
                        std::function<absl::Status()> check,
                        SessionExecutor::ReloadCallback done) {
    Task reload = [this, key, characters = std::move(characters),
                   check = std::move(check), done = std::move(done)]() mutable {
      absl::StatusOr<SessionSetup> setup = Reload(key, characters, check);
      done(std::move(setup), std::move(characters));
    };
    // A recovery continues the session's open recordings.
    recordings_listed_.Pass([this, reload = std::move(reload)]() mutable {
      pools_.wakers.Post(std::move(reload));
    });
  };
  return hooks;
}

std::shared_ptr<SessionExecutor> SessionLoader::NewExecutor(
    SessionSetup setup) {
  return SessionExecutor::Create(std::move(setup), pools_.workers,
                                 pools_.encoders, NewHooks());
}

std::shared_ptr<SessionExecutor> SessionLoader::NewUnloadedExecutor(
    const StoredSessionName& name) {
  return SessionExecutor::CreateUnloaded(
      name, options_.limits, Claim(factory_.characters()), pools_.workers,
      pools_.encoders, NewHooks());
}

absl::StatusOr<SessionSetup> SessionLoader::Reload(
    SessionKey key, Claim& characters,
    const std::function<absl::Status()>& check) try {
  if (absl::Status status = check(); !status.ok()) return status;
  const StopGuard guard(check);
  const absl::StatusOr<StoredSession> stored =
      writer_.WithStore([&](Store& store) { return store.Load(key); });
  if (!stored.ok()) return stored.status();
  return factory_.Recover(*stored, characters);
} catch (const SessionTooLarge& error) {
  return absl::FailedPreconditionError(error.what());
} catch (const WorkStopped& stopped) {
  return stopped.status();
} catch (const std::bad_alloc&) {
  return absl::ResourceExhaustedError("the server is out of memory");
} catch (const std::exception& error) {
  return absl::InternalError(error.what());
}

void SessionLoader::Resume(SessionExecutor& executor,
                           SessionExecutor::WakeCallback done) {
  std::optional<SessionSummary> summary;
  // After an error, the reload finds and reports the cause.
  RunGuarded([&] {
    const auto stored = writer_.WithStore(
        [&](Store& store) { return store.Load(executor.key()); });
    if (stored.ok()) summary = Summarize(*stored);
  });
  if (summary) {
    // A recording starts and stops without a checkpoint.
    const auto open = catalog_.OpenRecordingsOf(executor.id(), executor.key());
    summary->description.set_recording(
        open.empty() ? "" : open.back()->Describe().id());
  }
  executor.Resume(std::move(summary), options_.sleep_after.count() > 0,
                  std::move(done));
}

void SessionLoader::LoadAll(const std::vector<StoredSessionName>& sessions) {
  recordings_listed_.Shut();
  sessions_described_.Shut();
  SessionRegistry::Executors executors;
  for (StoredSessionName name : sessions) {
    std::string problem;
    if (!IsSessionId(name.id)) {
      problem = "the session's id is damaged";
    } else if (registry_.Contains(name.id)) {
      problem = fmt::format("a newer session has its id, \"{}\"", name.id);
    }
    if (!problem.empty()) name.id = fmt::format("set-aside-{:x}", name.key);
    const std::shared_ptr<SessionExecutor> executor = NewUnloadedExecutor(name);
    registry_.Add(executor).IgnoreError();
    if (problem.empty()) {
      executors.push_back(executor);
    } else {
      executor->SetAside(problem);
    }
  }
  pools_.loaders.PostAt(Now() + std::chrono::seconds(2),
                        [this] { sessions_described_.Open(); });
  pools_.loaders.Post([this, sessions, executors = std::move(executors)] {
    RunGuarded([&] {
      catalog_.LoadStored({sessions, writer_.WithStore([](Store& store) {
                             return store.ListRecordings();
                           })});
    });
    recordings_listed_.Open();
    // The deleter runs when the last session has been dealt with.
    const std::shared_ptr<void> finish(
        nullptr, [this, stored = sessions.size()](void*) {
          Log(LogLevel::kInfo, "recovered the sessions", {{"stored", stored}});
          sessions_described_.Open();
        });
    for (const auto& executor : executors) {
      if (!registry_.closed())
        Resume(*executor, [finish](const absl::Status&) {});
    }
  });
}

absl::Status SessionLoader::TakeOver(const StoreContents& contents) {
  if (contents.sessions.empty()) {
    catalog_.LoadStored(contents);
    return absl::OkStatus();
  }
  const StoredSessionName& name = contents.sessions.front();
  if (contents.sessions.size() > 1)
    Log(LogLevel::kWarning,
        "an older session with the same id stays in the store",
        {{"session", name.id}});
  if (absl::Status status = registry_.Reserve(name.id).status(); !status.ok())
    return status;
  const std::shared_ptr<SessionExecutor> executor = NewUnloadedExecutor(name);
  absl::Status status = registry_.Add(executor);
  registry_.Unreserve(name.id);
  if (!status.ok()) return status;
  catalog_.LoadStored(contents);

  std::promise<absl::Status> promise;
  std::future<absl::Status> outcome = promise.get_future();
  Resume(*executor,
         [promise = std::move(promise)](const absl::Status& awake) mutable {
           promise.set_value(awake);
         });
  if (outcome.wait_for(std::chrono::seconds(1)) == std::future_status::ready)
    status = outcome.get();
  return absl::IsUnavailable(status) || absl::IsResourceExhausted(status)
             ? status
             : absl::OkStatus();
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
