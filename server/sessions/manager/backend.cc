#include "server/sessions/manager/backend.h"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <future>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "server/store/sqlite/sqlite_store.h"

namespace milieu::server {
namespace {

std::unique_ptr<Store> OpenTemporaryStore() {
  absl::StatusOr<OpenedStore> store = OpenSqliteStore("", 1);
  if (!store.ok())
    throw std::runtime_error("cannot create a temporary store: " +
                             std::string(store.status().message()));
  return std::move(store->store);
}

}  // namespace

Backend::Backend(const BackendOptions& options)
    : options_(options),
      temporary_store_(options.store == nullptr ? OpenTemporaryStore()
                                                : nullptr),
      writer_(options.store == nullptr ? *temporary_store_ : *options.store),
      catalog_(writer_, options.limits),
      transfers_(catalog_),
      pools_(options.workers),
      load_queue_(pools_.loaders, options.limits.loading_bytes),
      playbacks_(catalog_, pools_.readers, options.limits),
      factory_(options.limits,
               {.writer = options.store == nullptr ? nullptr : &writer_,
                .checkpoint_interval = options.checkpoint_interval,
                .background = &pools_.encoders,
                .checkpointers = &pools_.checkpointers},
               catalog_),
      registry_(options.limits.sessions),
      loader_(options_, factory_, registry_, catalog_, playbacks_, writer_,
              pools_),
      sessions_(options_, factory_, registry_, loader_, load_queue_, catalog_,
                writer_),
      streams_(options_.limits, registry_, playbacks_, pools_.encoders) {
  RunMaintenance();
  pools_.ReplaceBusyThreads();
}

Backend::~Backend() {
  Stop().wait();
  // The pools give work to the writer, so they stop first.
  pools_.Stop();
  writer_.Stop();
}

void Backend::RunMaintenance() {
  using std::chrono::milliseconds;
  const milliseconds idle_time =
      options_.store == nullptr ? milliseconds(0) : options_.sleep_after;
  milliseconds interval = std::chrono::seconds(2);
  if (idle_time.count() > 0) {
    for (const auto& executor : registry_.All())
      executor->SleepIfIdle(idle_time);
    interval = std::clamp(idle_time / 4, milliseconds(5), interval);
  }
  transfers_.DropStaleUploads();
  // Maintenance runs on the workers, so that it slows down when they are busy
  // and its tasks never pile up.
  pools_.workers.PostAt(Now() + interval, [this] { RunMaintenance(); });
}

absl::Status Backend::Readiness() const {
  if (registry_.closed()) return ServerStoppingError();
  if (pools_.workers.stalled_for() > std::chrono::seconds(2))
    return absl::UnavailableError("every worker is busy with a long task");
  const absl::Status health = writer_.health();
  return health.ok() ? health
                     : absl::UnavailableError("the store cannot be written");
}

std::vector<Gauge> Backend::Gauges() const {
  std::vector<v1::Session> sessions;
  for (const auto& executor : registry_.All())
    sessions.push_back(executor->Describe());
  const auto count = [&](auto predicate) -> size_t {
    return std::ranges::count_if(sessions, predicate);
  };
  return {
      {"sessions", "Sessions", sessions.size()},
      {"running_sessions", "Sessions whose clock runs",
       count([](const v1::Session& session) {
         return session.state() == v1::Session::STATE_RUNNING;
       })},
      {"overloaded_sessions", "Sessions that run slower than their clock",
       count(&v1::Session::overloaded)},
      {"sleeping_sessions", "Sessions that are stored and not in memory",
       count(&v1::Session::asleep)},
      {"recovering_sessions", "Sessions that are being restored from the store",
       count(&v1::Session::recovering)},
      {"failed_sessions", "Sessions that have been set aside",
       count([](const v1::Session& session) {
         return session.state() == v1::Session::STATE_FAILED;
       })},
      {"session_bytes", "Memory of all worlds together",
       factory_.memory().used()},
      {"characters", "Characters that count towards the limit",
       factory_.characters().used()},
      {"subscribers", "Subscribers and participants of sessions",
       streams_.stream_count()},
      {"playbacks", "Subscribers of recordings", playbacks_.count()},
      {"recordings", "Recordings", catalog_.count()},
      {"recording_bytes", "Total size of the recordings", catalog_.bytes()},
      {"loader_queue", "Scenarios and transfers that wait for a thread",
       pools_.loaders.waiting()},
      {"worker_queue", "Sessions that wait for a thread",
       pools_.workers.waiting()},
      {"encoder_queue", "Broadcasters and recorders that wait for a thread",
       pools_.encoders.waiting()},
      {"store_queue", "Changes that wait for a commit", writer_.waiting()}};
}

std::optional<size_t> Backend::EstimateLoad() const {
  // A session's fixed cost is roughly that of this many characters.
  constexpr size_t kCharactersPerSession = 20;
  const Quota& characters = factory_.characters();
  const size_t sessions = registry_.size();
  if (sessions >= options_.limits.sessions ||
      characters.used() >= characters.limit() ||
      factory_.memory().used() >= factory_.memory().limit()) {
    return std::nullopt;
  }
  return characters.used() + kCharactersPerSession * sessions;
}

std::future<void> Backend::Stop() {
  const SessionRegistry::Executors executors = registry_.Close();
  playbacks_.Stop();
  // The promise is fulfilled when the last session drops its reference.
  const std::shared_ptr<std::promise<void>> closed(
      new std::promise<void>, [](std::promise<void>* promise) {
        promise->set_value();
        delete promise;
      });
  for (const auto& executor : executors)
    executor->Close(v1::StreamEnd::REASON_SHUTDOWN, ServerStoppingError(),
                    [closed] {});
  return closed->get_future();
}

void Backend::PrepareStoreForShutdown() {
  writer_.WithStore([](Store& store) { store.PrepareForShutdown(); });
}

}  // namespace milieu::server
