#include "server/sessions/host.h"

#include <fmt/core.h>
#include <spdlog/spdlog.h>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "server/sessions/requests.h"
#include "server/sessions/scenarios.h"
#include "sim/load.h"
#include "sim/scenario/text.h"

namespace milieu::server {
namespace {

// Few, because each may hold a world that no limit has counted yet.
constexpr int kLoaders = 4;
// What even the smallest waiting scenario counts as.
constexpr size_t kLeastLoadBytes = 64 * kKiB;

absl::Status Stopping() {
  return absl::UnavailableError("the server is stopping");
}

}  // namespace

Host::Host(const HostOptions& options)
    : limits_(options.limits),
      store_(options.store),
      checkpoint_interval_(options.checkpoint_interval),
      characters_(limits_.characters),
      subscribers_(limits_.subscribers),
      watched_characters_(limits_.watched_characters),
      loading_bytes_(limits_.loading_bytes),
      loaders_(kLoaders),
      workers_(options.workers),
      encoders_(options.workers),
      writer_(store_ == nullptr ? nullptr : std::make_unique<Writer>(*store_)) {
}

Host::~Host() {
  Stop();
  // Each gives work to the next.
  loaders_.Stop();
  workers_.Stop();
  writer_ = nullptr;
  encoders_.Stop();
}

void Host::CreateSession(v1::CreateSessionRequest request, Call call) {
  const size_t bytes = request.ByteSizeLong();
  QueueLoad(bytes, std::move(call),
            [this, request = std::move(request)](Call call) {
              call.Reply(Create(request, call));
            });
}

void Host::ListSessions(const v1::ListSessionsRequest& request, Call call) {
  uint32_t room =
      request.page_size() == 0 ? kMaxSessionsPerPage : request.page_size();
  v1::ListSessionsResponse response;
  {
    const std::lock_guard lock(mutex_);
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
  const std::shared_ptr<Runner> runner = Find(request.session(), call);
  if (!runner) return;
  if (!writer_) {
    Remove(runner, std::move(call));
    return;
  }
  StoreChange change;
  change.key = runner->key();
  change.deletion = true;
  writer_->Write(std::move(change), [this, runner, call = std::move(call)](
                                        const absl::Status& status) mutable {
    if (status.ok()) {
      Remove(runner, std::move(call));
    } else {
      call.Fail(status);
    }
  });
}

void Host::Remove(const std::shared_ptr<Runner>& runner, Call call) {
  Forget(*runner);
  spdlog::info("deleted session {}", runner->id());
  runner->Close(v1::StreamEnd::REASON_DELETED,
                absl::NotFoundError(
                    fmt::format("session \"{}\" was deleted", runner->id())),
                [call = std::move(call)]() mutable {
                  call.Answer(v1::DeleteSessionResponse());
                });
}

void Host::Step(const v1::StepRequest& request, Call call) {
  const std::shared_ptr<Runner> runner = Find(request.session(), call);
  if (!runner) return;
  runner->Submit(request.ByteSizeLong(), std::move(call),
                 [request](Session& session, Call call, Claim place) {
                   session.Step(request, std::move(call), std::move(place));
                 });
}

void Host::Subscribe(const v1::SubscribeRequest& request, Call call) {
  const std::shared_ptr<Runner> runner = Find(request.session(), call);
  if (!runner) return;
  runner->Submit(request.ByteSizeLong(), std::move(call),
                 [this, request](Session& session, Call call, Claim /*place*/) {
                   session.Subscribe(request, std::move(call),
                                     Claim(subscribers_),
                                     Claim(watched_characters_));
                 });
}

void Host::Participate(const v1::ParticipateRequest& request, Call call,
                       Inbox::Vet vet) {
  const std::shared_ptr<Runner> runner = Find(request.join().session(), call);
  if (!runner) return;
  const auto inbox = std::make_shared<Inbox>(
      call.encoding(), std::move(vet), [weak = std::weak_ptr(runner)] {
        if (const std::shared_ptr<Runner> alive = weak.lock()) alive->Poke();
      });
  call.Listen([inbox](std::optional<std::string_view> message) {
    if (message) {
      inbox->Add(*message);
    } else {
      inbox->Close(absl::OkStatus());
    }
  });
  runner->Submit(
      request.ByteSizeLong(), std::move(call),
      [this, request, inbox](Session& session, Call call, Claim /*place*/) {
        Claim stream(subscribers_);
        if (stream.Resize(1)) {
          session.participants().Add(request.join(), std::move(call), inbox,
                                     std::move(stream));
        } else {
          call.Fail(absl::ResourceExhaustedError(
              fmt::format("the server has at most {} subscribers and "
                          "participants; close a stream",
                          stream.limit())));
        }
      });
}

void Host::ValidateScenario(v1::ValidateScenarioRequest request, Call call) {
  const size_t bytes = request.ByteSizeLong();
  QueueLoad(bytes, std::move(call), [request = std::move(request)](Call call) {
    AnswerValidateScenario(request, std::move(call));
  });
}

std::future<void> Host::Stop() {
  std::map<std::string, std::shared_ptr<Runner>> sessions;
  {
    const std::lock_guard lock(mutex_);
    stopped_ = true;
    sessions.swap(sessions_);
  }
  // The last to let go of the promise keeps it.
  const std::shared_ptr<std::promise<void>> closed(
      new std::promise<void>, [](std::promise<void>* promise) {
        promise->set_value();
        delete promise;
      });
  for (const auto& [id, runner] : sessions)
    runner->Close(v1::StreamEnd::REASON_SHUTDOWN, Stopping(), [closed] {});
  return closed->get_future();
}

std::shared_ptr<Runner> Host::Find(const std::string& id, Call& call) {
  std::unique_lock lock(mutex_);
  if (const auto found = sessions_.find(id); found != sessions_.end()) {
    return found->second;
  }
  const bool stopped = stopped_;
  lock.unlock();
  call.Fail(stopped ? Stopping()
                    : absl::NotFoundError(fmt::format(
                          "session: there is no session \"{}\"", id)));
  return nullptr;
}

void Host::QueueLoad(size_t request_bytes, Call call,
                     absl::AnyInvocable<void(Call)> load) {
  Claim place(loading_bytes_);
  if (!place.Resize(std::max(request_bytes, kLeastLoadBytes))) {
    call.Fail(absl::ResourceExhaustedError(
        "source: too many scenarios are waiting to be loaded; try again"));
    return;
  }
  loaders_.Post([call = std::move(call), load = std::move(load),
                 place = std::move(place)]() mutable {
    if (call.cancelled()) {
      call.Fail(absl::CancelledError());
    } else {
      load(std::move(call));
    }
  });
}

absl::StatusOr<v1::CreateSessionResponse> Host::Create(
    const v1::CreateSessionRequest& request, const Call& call) {
  const absl::StatusOr<std::string> id = ReserveId(request.id());
  if (!id.ok()) return id.status();
  const absl::Cleanup release = [&] {
    const std::lock_guard lock(mutex_);
    reserved_.erase(*id);
  };

  WorldOptions options;
  if (request.has_seed()) options.seed = request.seed().value();
  LoadedScenario loaded = LoadScenario(request.source(), options);
  if (!loaded.status.ok()) return loaded.status;
  // Nobody would learn the session's id.
  if (call.cancelled()) return absl::CancelledError();
  Claim characters(characters_);
  if (!characters.Resize(loaded.world->population())) {
    return TooManyCharacters("source", characters);
  }

  const uint64_t seed = loaded.world->seed();
  Ledger ledger(std::move(loaded.world), request.clock(), limits_,
                /*kept=*/writer_ != nullptr);
  StoreChange change;
  if (writer_) {
    std::random_device random;
    change.key =
        static_cast<SessionKey>(uint64_t{random()} << 31 | random() >> 1);
    loaded.scenario.mutable_seed()->set_value(seed);
    change.creation = {*id, loaded.scenario.SerializeAsString()};
    change.checkpoint = {0, 0, ledger.Save()};
  }
  const Storage storage{writer_.get(), change.key, checkpoint_interval_};
  if (writer_) {
    if (absl::Status status = writer_->WriteNow(std::move(change));
        !status.ok())
      return status;
  }
  const auto runner = NewRunner(
      {*id, std::move(ledger), std::move(characters), limits_, storage, {}});
  v1::CreateSessionResponse response;
  *response.mutable_session() = runner->Describe();
  response.mutable_warnings()->Add(loaded.faults.begin(), loaded.faults.end());
  if (absl::Status status = Admit(runner); !status.ok()) return status;
  spdlog::info("created session {} with {} characters", *id,
               response.session().characters());
  return response;
}

std::shared_ptr<Runner> Host::NewRunner(SessionPlan plan) {
  return Runner::Create(std::move(plan), workers_, encoders_,
                        [this](const Runner& failed) { Forget(failed); });
}

absl::Status Host::Recover() {
  if (store_ == nullptr) return absl::OkStatus();
  const absl::StatusOr<std::vector<SessionKey>> keys = store_->List();
  if (!keys.ok()) return keys.status();
  for (const SessionKey key : *keys) {
    const absl::StatusOr<StoredSession> stored = store_->Load(key);
    const absl::Status status =
        stored.ok() ? Recover(*stored) : stored.status();
    if (status.ok()) continue;
    spdlog::error("session {} stays in the store, and is not started: {}",
                  stored.ok() ? Quoted(stored->id) : std::to_string(key),
                  std::string(status.message()));
  }
  // Only now, since they would write to the store while it is being read.
  for (const auto& [id, runner] : sessions_) runner->Start();
  spdlog::info("recovered {} of {} sessions", sessions_.size(), keys->size());
  return absl::OkStatus();
}

absl::Status Host::Recover(const StoredSession& stored) {
  if (sessions_.contains(stored.id))
    return absl::AlreadyExistsError("a newer one has its id");
  v1::Scenario scenario;
  if (stored.scenario.empty() || !scenario.ParseFromString(stored.scenario))
    return absl::DataLossError("its scenario is damaged");
  absl::StatusOr<std::unique_ptr<World>> world = World::Create(scenario);
  if (!world.ok()) return world.status();
  Claim characters(characters_);
  if (!characters.Resize((*world)->population()))
    return TooManyCharacters("scenario", characters);
  Ledger ledger(*std::move(world), {}, limits_, /*kept=*/true);
  const absl::StatusOr<Ledger::Recovery> recovery = ledger.Recover(stored);
  if (!recovery.ok()) return recovery.status();
  if (!recovery->current) {
    // What follows must not be replayed on top of another build's ticks.
    StoreChange change;
    change.key = stored.key;
    change.mark = recovery->position;
    change.checkpoint = {recovery->entries, recovery->position, ledger.Save()};
    const absl::Status status = writer_->WriteNow(std::move(change));
    if (!status.ok() && recovery->foreign) return status;
  }
  sessions_.emplace(
      stored.id, NewRunner({stored.id,
                            std::move(ledger),
                            std::move(characters),
                            limits_,
                            {writer_.get(), stored.key, checkpoint_interval_},
                            *recovery}));
  return absl::OkStatus();
}

absl::StatusOr<std::string> Host::ReserveId(std::string wanted) {
  const std::lock_guard lock(mutex_);
  const auto taken = [&] {
    return sessions_.contains(wanted) || reserved_.contains(wanted);
  };
  if (wanted.empty()) {
    // Random, so that a client of an earlier server finds nothing under its id.
    do {
      wanted = fmt::format("s{:08x}", random_());
    } while (taken());
  }
  if (stopped_) return Stopping();
  if (taken())
    return absl::AlreadyExistsError(
        fmt::format("id: there is already a session \"{}\"", wanted));
  const auto loading = std::ranges::count_if(
      reserved_,
      [&](const std::string& id) { return !sessions_.contains(id); });
  if (sessions_.size() + loading >= limits_.sessions) {
    return absl::ResourceExhaustedError(fmt::format(
        "the server holds at most {} sessions; delete one", limits_.sessions));
  }
  reserved_.insert(wanted);
  return wanted;
}

absl::Status Host::Admit(const std::shared_ptr<Runner>& runner) {
  const std::lock_guard lock(mutex_);
  if (stopped_) return Stopping();
  sessions_.emplace(runner->id(), runner);
  runner->Start();
  return absl::OkStatus();
}

void Host::Forget(const Runner& runner) {
  const std::lock_guard lock(mutex_);
  const auto found = sessions_.find(runner.id());
  // The id may already belong to a successor.
  if (found != sessions_.end() && found->second.get() == &runner) {
    sessions_.erase(found);
  }
}

}  // namespace milieu::server
