#include "server/dispatch/service.h"

#include <cstddef>
#include <functional>
#include <string>
#include <utility>

#include "milieu/v1/service.pb.h"
#include "server/access/token_store.h"
#include "server/sessions/manager/backend.h"
#include "server/sessions/manager/scenario_handlers.h"
#include "server/sessions/request_checks.h"
#include "sim/scenario/faults.h"

namespace milieu::server {
namespace {

Sender SenderOf(const Grant& grant) {
  if (grant.role != Role::kParticipant) return {};
  return {.participant = true,
          .named = !grant.name.empty(),
          .invitation = grant.invitation};
}

// Exports or imports one piece of a recording. This waits for the store, so it
// runs on the load queue.
template <typename Typed>
void QueueTransfer(Backend* backend, Typed request, Call call) {
  const size_t bytes = request.ByteSizeLong();
  backend->load_queue().Submit(
      bytes, std::move(call),
      [backend, request = std::move(request)](Call call) {
        call.Reply(backend->transfers().Handle(request));
      });
}

}  // namespace

template <typename Typed>
void Service::AddWithGrant(
    std::function<void(const Grant&, Typed, Call)> execute) {
  handlers_[Typed::descriptor()] = {
      [](const Request& request) {
        Faults faults;
        Check(static_cast<const Typed&>(request), faults);
        return faults.ToStatus();
      },
      [execute = std::move(execute)](const Grant& grant, Request& request,
                                     Call call) {
        execute(grant, std::move(static_cast<Typed&>(request)),
                std::move(call));
      }};
}

template <typename Typed>
void Service::Add(std::function<void(Typed, Call)> execute) {
  AddWithGrant<Typed>(
      [execute = std::move(execute)](const Grant&, Typed request, Call call) {
        execute(std::move(request), std::move(call));
      });
}

template <typename Object, typename Typed>
void Service::Add(Object& object, void (Object::*method)(Typed, Call)) {
  Add<std::decay_t<Typed>>(std::bind_front(method, &object));
}

template <typename Object, typename Typed>
void Service::Add(const Object& object,
                  void (Object::*method)(Typed, Call) const) {
  Add<std::decay_t<Typed>>(std::bind_front(method, &object));
}

Service::Service(Backend& backend, const TokenStore& tokens)
    : backend_(backend) {
  SessionManager& sessions = backend.sessions();
  Add(sessions, &SessionManager::CreateSession);
  Add(sessions, &SessionManager::ForkSession);
  Add(sessions, &SessionManager::DeleteSession);
  Add(sessions, &SessionManager::Step);
  Add(sessions, &SessionManager::SubmitRequest<v1::GetSessionRequest>);
  Add(sessions, &SessionManager::SubmitRequest<v1::ResetSessionRequest>);
  Add(sessions, &SessionManager::SubmitRequest<v1::SetClockRequest>);
  AddWithGrant<v1::SendCommandsRequest>(
      [&sessions](const Grant& grant, v1::SendCommandsRequest request,
                  Call call) {
        sessions.SubmitRequest(SentBatch{std::move(request), SenderOf(grant)},
                               std::move(call));
      });
  Add(sessions, &SessionManager::SubmitRequest<v1::InspectCharacterRequest>);
  Add(sessions, &SessionManager::SubmitRequest<v1::GetDebriefRequest>);
  Add(sessions,
      &SessionManager::SubmitRecordingRequest<v1::StartRecordingRequest,
                                              v1::StartRecordingResponse>);
  Add(sessions,
      &SessionManager::SubmitRecordingRequest<v1::StopRecordingRequest,
                                              v1::StopRecordingResponse>);
  Add<v1::ListSessionsRequest>(
      [&backend](v1::ListSessionsRequest request, Call call) {
        backend.loader().sessions_described().Pass(
            [&backend, request = std::move(request),
             call = std::move(call)]() mutable {
              backend.registry().ListSessions(request, std::move(call));
            });
      });

  Add(backend.streams(), &StreamManager::Subscribe);
  AddWithGrant<v1::ParticipateRequest>(
      [&backend](const Grant& grant, const v1::ParticipateRequest& request,
                 Call call) {
        backend.streams().Participate(
            request, SenderOf(grant), std::move(call),
            [grant](const v1::ParticipateRequest& later) {
              return grant.Allows(later);
            });
      });

  Add<v1::ValidateScenarioRequest>(std::bind_front(
      AnswerValidateScenario, std::cref(backend.options()),
      std::cref(backend.factory()), std::ref(backend.load_queue())));
  Add<v1::ListScenariosRequest>(AnswerListScenarios);
  Add<v1::GetScenarioRequest>(AnswerGetScenario);

  Add(backend.catalog(), &RecordingCatalog::GetRecording);
  Add(backend.catalog(), &RecordingCatalog::ListRecordings);
  Add(backend.catalog(), &RecordingCatalog::DeleteRecording);
  Add<v1::ExportRecordingRequest>(
      std::bind_front(QueueTransfer<v1::ExportRecordingRequest>, &backend));
  Add<v1::ImportRecordingRequest>(
      std::bind_front(QueueTransfer<v1::ImportRecordingRequest>, &backend));

  AddWithGrant<v1::CreateTokenRequest>(
      [&tokens](const Grant& grant, const v1::CreateTokenRequest& request,
                Call call) { call.Reply(tokens.CreateToken(grant, request)); });
}

absl::Status Service::Validate(const Grant& grant, Request& request) const {
  const auto handler = handlers_.find(request.GetDescriptor());
  if (handler == handlers_.end())
    return absl::UnimplementedError("no method takes " +
                                    std::string(request.GetTypeName()));
  if (absl::Status status = grant.Allows(request); !status.ok()) return status;
  grant.SetSenderName(request);
  return handler->second.check(request);
}

void Service::Execute(const Grant& grant, Request& request, Call call) const {
  const Handler& handler = handlers_.at(request.GetDescriptor());
  // A participant's stream must get its listener before this returns. It waits
  // for its session, like any call.
  if (IsAnyOf<v1::ParticipateRequest>(request))
    return handler.execute(grant, request, std::move(call));
  std::unique_ptr<Request> owned(request.New());
  request.GetReflection()->Swap(owned.get(), &request);
  backend_.loader().recordings_listed().Pass(
      [&handler, grant, owned = std::move(owned),
       call = std::move(call)]() mutable {
        handler.execute(grant, *owned, std::move(call));
      });
}

}  // namespace milieu::server
