#include "server/sessions/manager/session_manager.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "server/base/log.h"
#include "server/base/resources/work_guards.h"
#include "server/sessions/request_checks.h"

namespace milieu::server {

template <typename Response, typename Request>
void SessionManager::Create(
    const Request& request, Call call,
    absl::FunctionRef<absl::StatusOr<InitialWorld>()> build_world) {
  const auto check = [&] {
    if (registry_.closed()) return ServerStoppingError();
    return call.cancelled() ? absl::CancelledError() : absl::OkStatus();
  };
  call.Reply(RunStoppable(check, [&]() -> absl::StatusOr<Response> {
    const absl::StatusOr<std::string> id = registry_.Reserve(request.id());
    if (!id.ok()) return id.status();
    const absl::Cleanup unreserve = [&] { registry_.Unreserve(*id); };
    absl::StatusOr<InitialWorld> initial = build_world();
    if (!initial.ok()) return initial.status();
    // A caller that has left would never learn the session's id.
    if (call.cancelled()) return absl::CancelledError();
    Response response;
    if constexpr (requires { response.warnings(); })
      response.mutable_warnings()->Add(initial->warnings.begin(),
                                       initial->warnings.end());
    absl::StatusOr<SessionSetup> setup =
        factory_.Create(*id, *std::move(initial), request.clock(),
                        request.has_record() ? &request.record() : nullptr);
    if (!setup.ok()) return setup.status();
    const std::shared_ptr<SessionExecutor> executor =
        loader_.NewExecutor(*std::move(setup));
    *response.mutable_session() = executor->Describe();
    if (absl::Status status = registry_.Add(executor); !status.ok())
      return status;
    Log(LogLevel::kInfo, "created a session",
        {{"session", *id},
         {"scenario", response.session().scenario()},
         {"characters", response.session().characters()}});
    return response;
  }));
}

void SessionManager::CreateSession(v1::CreateSessionRequest request,
                                   Call call) {
  if (const absl::Status status =
          CheckScenarioSize(request.source(), options_.limits.scenario_bytes);
      !status.ok()) {
    return call.Fail(status);
  }
  const size_t bytes = request.ByteSizeLong();
  load_queue_.Submit(
      bytes, std::move(call), [this, request = std::move(request)](Call call) {
        Create<v1::CreateSessionResponse>(request, std::move(call), [&] {
          return factory_.Build(request, options_.caps);
        });
      });
}

void SessionManager::ForkSession(v1::ForkSessionRequest request, Call call) {
  if (RecordingId::Parse(request.source())) {
    const auto recording = catalog_.Find(request.source(), "source");
    if (!recording.ok()) return call.Fail(recording.status());
    return load_queue_.Submit(
        0, std::move(call),
        [this, request = std::move(request),
         recording = *recording](Call call) {
          const auto tick = request.has_tick()
                                ? std::optional(request.tick().value())
                                : std::nullopt;
          Create<v1::ForkSessionResponse>(request, std::move(call), [&] {
            return factory_.Build(*recording, tick, options_.caps);
          });
        });
  }
  const auto executor = registry_.FindOrFail(request.source(), call, "source");
  if (!executor) return;
  auto save_and_fork = [this, request = std::move(request)](
                           Session& session, Call call, Claim /*claim*/) {
    ForkSource source{session.scenario(), session.world().Save(),
                      session.ListBehaviors()};
    const size_t bytes = std::min(source.world.size(), load_queue_.max_bytes());
    load_queue_.Submit(bytes, std::move(call),
                       [this, request, source = std::move(source)](Call call) {
                         Create<v1::ForkSessionResponse>(
                             request, std::move(call),
                             [&] { return factory_.Build(source); });
                       });
  };
  executor->Submit(0, std::move(call), std::move(save_and_fork));
}

void SessionManager::DeleteSession(const v1::DeleteSessionRequest& request,
                                   Call call) {
  const auto executor = registry_.FindOrFail(request.session(), call);
  if (!executor) return;
  if (options_.store == nullptr)
    return DeleteFromMemory(executor, std::move(call));
  if (!executor->Describe().asleep() ||
      catalog_.OpenRecordingsOf(executor->id(), executor->key()).empty())
    return DeleteFromStore(executor, std::move(call));
  // An open recording needs a last frame, which only the loaded world can give.
  executor->Wake([this, executor, call = std::move(call)]() mutable {
    DeleteFromStore(executor, std::move(call));
  });
}

void SessionManager::DeleteFromStore(
    const std::shared_ptr<SessionExecutor>& executor, Call call) {
  StoreChange change;
  change.key = executor->key();
  change.deletion = true;
  writer_.Write(std::move(change), [this, executor, call = std::move(call)](
                                       const absl::Status& status) mutable {
    if (status.ok()) {
      DeleteFromMemory(executor, std::move(call));
    } else {
      call.Fail(status);
    }
  });
}

void SessionManager::DeleteFromMemory(
    const std::shared_ptr<SessionExecutor>& executor, Call call) {
  registry_.Remove(*executor);
  Log(LogLevel::kInfo, "deleted a session", {{"session", executor->id()}});
  const std::string why =
      fmt::format("session \"{}\" was deleted", executor->id());
  executor->Close(
      v1::StreamEnd::REASON_DELETED, absl::NotFoundError(why),
      [this, executor, why, call = std::move(call)]() mutable {
        const auto open =
            catalog_.OpenRecordingsOf(executor->id(), executor->key());
        auto answer = [call = std::move(call)](const absl::Status&) mutable {
          call.Answer(v1::DeleteSessionResponse());
        };
        const v1::Session last = executor->Describe();
        const bool was_loaded = !last.asleep() && !last.recovering() &&
                                last.state() != v1::Session::STATE_FAILED;
        if (open.empty() || was_loaded) return answer(absl::OkStatus());
        // No world is there to end the recording, so end it here.
        open.back()->Close(why, std::move(answer));
      });
}

void SessionManager::Step(const v1::StepRequest& request, Call call) {
  if (request.ticks() > options_.limits.steps) {
    return call.Fail(absl::InvalidArgumentError(
        fmt::format("ticks: must be from 0 to {}, not {}",
                    options_.limits.steps, request.ticks())));
  }
  const auto executor = registry_.FindOrFail(request.session(), call);
  if (!executor) return;
  executor->Submit(request.ByteSizeLong(), std::move(call),
                   [request](Session& session, Call call, Claim claim) {
                     session.Step(request, std::move(call), std::move(claim));
                   });
}

}  // namespace milieu::server
