#include "server/sessions/manager/session_manager.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "server/base/log.h"
#include "server/sessions/request_checks.h"
#include "server/sessions/manager/scenario_handlers.h"
#include "server/store/sqlite/sqlite_store.h"

namespace milieu::server {
namespace {

// Few, because each may hold a world that no limit has counted yet.
constexpr int kLoaders = 4;
// What even the smallest waiting scenario counts as.
constexpr size_t kLeastLoadBytes = 64 * kKiB;

constexpr int kReaders = 2;

std::unique_ptr<Store> OpenTemporaryStore() {
  absl::StatusOr<OpenedStore> store = OpenSqliteStore("", 1);
  if (!store.ok())
    throw std::runtime_error("cannot have a temporary store: " +
                             std::string(store.status().message()));
  return std::move(store->store);
}

}  // namespace

std::string NewSessionId() {
  return fmt::format("s{:08x}", static_cast<uint32_t>(NewRandomKey()));
}

absl::Status IdTakenError(const std::string& id) {
  return absl::AlreadyExistsError(
      fmt::format("id: there is already a session \"{}\"", id));
}

Host::Host(const HostOptions& options)
    : options_(options),
      subscribers_(options.limits.subscribers),
      watched_characters_(options.limits.watched_characters),
      loading_bytes_(options.limits.loading_bytes),
      temporary_store_(options.store == nullptr ? OpenTemporaryStore()
                                                : nullptr),
      writer_(options.store == nullptr ? *temporary_store_ : *options.store),
      catalog_(writer_, options.limits),
      transfers_(catalog_),
      loaders_(kLoaders),
      readers_(kReaders),
      workers_(options.workers),
      encoders_(options.workers),
      projector_(catalog_, readers_, options.limits),
      founder_(options.limits,
               {options.store == nullptr ? nullptr : &writer_, 0,
                options.checkpoint_interval, &encoders_},
               catalog_) {
  DropStaleUploads();
}

Host::~Host() {
  Stop().wait();
  // Each gives work to those after it.
  loaders_.Stop();
  readers_.Stop();
  workers_.Stop();
  encoders_.Stop();
  writer_.Stop();
}

template <typename Response, typename Request>
void Host::Create(const Request& request, Call call,
                  absl::FunctionRef<absl::StatusOr<Origin>()> origin) {
  call.Reply([&]() -> absl::StatusOr<Response> {
    const absl::StatusOr<std::string> id = ReserveId(request.id());
    if (!id.ok()) return id.status();
    const absl::Cleanup release = [&] {
      const MutexLock lock(mutex_);
      reserved_.erase(*id);
    };
    absl::StatusOr<Origin> made = origin();
    if (!made.ok()) return made.status();
    // Nobody would learn the session's id.
    if (call.cancelled()) return absl::CancelledError();
    Response response;
    if constexpr (requires { response.warnings(); })
      response.mutable_warnings()->Add(made->warnings.begin(),
                                       made->warnings.end());
    absl::StatusOr<SessionSetup> plan =
        founder_.Create(*id, *std::move(made), request.clock(),
                       request.has_record() ? &request.record() : nullptr);
    if (!plan.ok()) return plan.status();
    const std::shared_ptr<SessionExecutor> executor = NewRunner(*std::move(plan));
    *response.mutable_session() = executor->Describe();
    if (absl::Status status = Admit(executor); !status.ok()) return status;
    Log(LogLevel::kInfo, "created a session",
        {{"session", *id},
         {"scenario", response.session().scenario()},
         {"characters", response.session().characters()}});
    return response;
  }());
}

void Host::CreateSession(v1::CreateSessionRequest request, Call call) {
  if (!IsSmallEnough(request.source(), call)) return;
  const size_t bytes = request.ByteSizeLong();
  QueueLoad(bytes, std::move(call),
            [this, request = std::move(request)](Call call) {
              Create<v1::CreateSessionResponse>(request, std::move(call), [&] {
                return BuildInitialWorld(request, options_.caps);
              });
            });
}

void Host::ForkSession(v1::ForkSessionRequest request, Call call) {
  if (RecordingId::Parse(request.source())) {
    const auto stored = catalog_.Find(request.source(), "source");
    if (!stored.ok()) return call.Fail(stored.status());
    return QueueLoad(
        0, std::move(call),
        [this, request = std::move(request), stored = *stored](Call call) {
          const auto tick = request.has_tick()
                                ? std::optional(request.tick().value())
                                : std::nullopt;
          Create<v1::ForkSessionResponse>(request, std::move(call), [&] {
            return BuildInitialWorld(*stored, tick, options_.caps);
          });
        });
  }
  const std::shared_ptr<SessionExecutor> executor = Find(request.source(), call, "source");
  if (!executor) return;
  executor->Submit(0, std::move(call),
                 [this, request = std::move(request)](
                     Session& session, Call call, Claim /*claim*/) {
                   std::string saved = session.world().Save();
                   const size_t bytes =
                       std::min(saved.size(), loading_bytes_.limit());
                   QueueLoad(bytes, std::move(call),
                             [this, request, scenario = session.scenario(),
                              saved = std::move(saved)](Call call) {
                               Create<v1::ForkSessionResponse>(
                                   request, std::move(call),
                                   [&] { return BuildInitialWorld(scenario, saved); });
                             });
                 });
}

void Host::ListSessions(const v1::ListSessionsRequest& request, Call call) {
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

void Host::DeleteSession(const v1::DeleteSessionRequest& request, Call call) {
  const std::shared_ptr<SessionExecutor> executor = Find(request.session(), call);
  if (!executor) return;
  if (options_.store == nullptr) return Remove(executor, std::move(call));
  if (catalog_.OpenRecordingsOf(executor->id(), executor->key()).empty())
    return Erase(executor, std::move(call));
  // Only its world can give the recording a last frame.
  executor->Wake([this, executor, call = std::move(call)]() mutable {
    Erase(executor, std::move(call));
  });
}

void Host::Erase(const std::shared_ptr<SessionExecutor>& executor, Call call) {
  StoreChange change;
  change.key = executor->key();
  change.deletion = true;
  writer_.Write(std::move(change), [this, executor, call = std::move(call)](
                                       const absl::Status& status) mutable {
    if (status.ok()) {
      Remove(executor, std::move(call));
    } else {
      call.Fail(status);
    }
  });
}

void Host::Remove(const std::shared_ptr<SessionExecutor>& executor, Call call) {
  Forget(*executor);
  Log(LogLevel::kInfo, "deleted a session", {{"session", executor->id()}});
  const std::string why =
      fmt::format("session \"{}\" was deleted", executor->id());
  executor->Close(
      v1::StreamEnd::REASON_DELETED, absl::NotFoundError(why),
      [this, executor, why, call = std::move(call)]() mutable {
        const auto open = catalog_.OpenRecordingsOf(executor->id(), executor->key());
        auto answer = [call = std::move(call)](const absl::Status&) mutable {
          call.Answer(v1::DeleteSessionResponse());
        };
        if (open.empty() || !executor->Describe().asleep())
          return answer(absl::OkStatus());
        // It could not be woken to end its recording.
        open.back()->Close(why, std::move(answer));
      });
}

void Host::Step(const v1::StepRequest& request, Call call) {
  if (request.ticks() > options_.limits.steps) {
    return call.Fail(absl::InvalidArgumentError(
        fmt::format("ticks: must be from 0 to {}, not {}",
                    options_.limits.steps, request.ticks())));
  }
  const std::shared_ptr<SessionExecutor> executor = Find(request.session(), call);
  if (!executor) return;
  executor->Submit(request.ByteSizeLong(), std::move(call),
                 [request](Session& session, Call call, Claim claim) {
                   session.Step(request, std::move(call), std::move(claim));
                 });
}

void Host::ValidateScenario(v1::ValidateScenarioRequest request, Call call) {
  if (!IsSmallEnough(request.source(), call)) return;
  const size_t bytes = request.ByteSizeLong();
  QueueLoad(bytes, std::move(call),
            [this, request = std::move(request)](Call call) {
              AnswerValidateScenario(request, options_.caps, std::move(call));
            });
}

bool Host::IsSmallEnough(const v1::ScenarioSource& source, Call& call) const {
  const size_t bytes = source.has_text() ? source.text().size()
                                         : source.scenario().ByteSizeLong();
  if (bytes <= options_.limits.scenario_bytes) return true;
  call.Fail(absl::ResourceExhaustedError(
      fmt::format("source: takes {} bytes, and this server takes at most {}",
                  bytes, options_.limits.scenario_bytes)));
  return false;
}

void Host::DropStaleUploads() {
  using std::chrono::milliseconds;
  const milliseconds patience =
      options_.store == nullptr ? milliseconds(0) : options_.sleep_after;
  milliseconds interval = std::chrono::seconds(2);
  if (patience.count() > 0) {
    for (const auto& executor : Runners()) executor->SleepIfIdle(patience);
    interval = std::clamp(patience / 4, milliseconds(5), interval);
  }
  transfers_.DropStaleUploads();
  // On the workers, so that it slows down with them and never piles up.
  workers_.PostAt(Now() + interval, [this] { DropStaleUploads(); });
}

std::vector<std::shared_ptr<SessionExecutor>> Host::Runners() {
  const MutexLock lock(mutex_);
  std::vector<std::shared_ptr<SessionExecutor>> runners;
  runners.reserve(sessions_.size());
  for (const auto& [id, executor] : sessions_) runners.push_back(executor);
  return runners;
}

std::shared_ptr<SessionExecutor> Host::Find(const std::string& id, Call& call,
                                   const char* field) {
  MutexLock lock(mutex_);
  if (const auto found = sessions_.find(id); found != sessions_.end()) {
    return found->second;
  }
  const bool stopped = stopped_;
  lock.Unlock();
  call.Fail(stopped ? ServerStoppingError()
                    : absl::NotFoundError(fmt::format(
                          "{}: there is no session \"{}\"", field, id)));
  return nullptr;
}

void Host::QueueLoad(size_t request_bytes, Call call,
                     absl::AnyInvocable<void(Call)> load) {
  Claim claim(loading_bytes_);
  if (!claim.Resize(std::max(request_bytes, kLeastLoadBytes))) {
    call.Fail(absl::ResourceExhaustedError(
        "too many scenarios and files are waiting to be loaded; try again"));
    return;
  }
  loaders_.Post([call = std::move(call), load = std::move(load),
                 claim = std::move(claim)]() mutable {
    if (call.cancelled()) {
      call.Fail(absl::CancelledError());
    } else {
      load(std::move(call));
    }
  });
}

absl::StatusOr<std::string> Host::ReserveId(std::string wanted) {
  const MutexLock lock(mutex_);
  const auto taken = [&] {
    return sessions_.contains(wanted) || reserved_.contains(wanted);
  };
  if (wanted.empty()) {
    do {
      wanted = NewSessionId();
    } while (taken());
  }
  if (stopped_) return ServerStoppingError();
  if (taken()) return IdTakenError(wanted);
  const auto loading = std::ranges::count_if(
      reserved_,
      [&](const std::string& id) { return !sessions_.contains(id); });
  if (sessions_.size() + loading >= options_.limits.sessions) {
    return absl::ResourceExhaustedError(
        fmt::format("the server holds at most {} sessions; delete one",
                    options_.limits.sessions));
  }
  reserved_.insert(wanted);
  return wanted;
}

absl::Status Host::Admit(const std::shared_ptr<SessionExecutor>& executor) {
  const MutexLock lock(mutex_);
  if (stopped_) return ServerStoppingError();
  sessions_.emplace(executor->id(), executor);
  executor->Start();
  return absl::OkStatus();
}

void Host::Forget(const SessionExecutor& executor) {
  const MutexLock lock(mutex_);
  const auto found = sessions_.find(executor.id());
  // The id may already belong to a successor.
  if (found != sessions_.end() && found->second.get() == &executor) {
    sessions_.erase(found);
  }
}

}  // namespace milieu::server
