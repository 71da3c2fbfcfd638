#include "server/dispatch/service.h"

#include <type_traits>
#include <utility>

#include "milieu/v1/service.pb.h"
#include "server/access/token_store.h"
#include "server/sessions/manager/session_manager.h"
#include "server/sessions/request_checks.h"
#include "server/sessions/manager/scenario_handlers.h"
#include "sim/scenario/faults.h"

namespace milieu::server {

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

template <typename Typed>
void Service::Add(Host& host, void (Host::*method)(Typed, Call)) {
  Add<std::decay_t<Typed>>(std::bind_front(method, &host));
}

Service::Service(Host& host, const TokenStore& tokens) {
  Add(host, &Host::CreateSession);
  Add(host, &Host::ListSessions);
  Add(host, &Host::DeleteSession);
  Add(host, &Host::Step);
  Add(host, &Host::Subscribe);
  AddWithGrant<v1::ParticipateRequest>(
      [&host](const Grant& grant, const v1::ParticipateRequest& request,
              Call call) {
        host.Participate(request, std::move(call),
                         [grant](const v1::ParticipateRequest& later) {
                           return grant.Allows(later);
                         });
      });
  Add(host, &Host::ValidateScenario);
  Add(host, &Host::AskSession<v1::GetSessionRequest>);
  Add(host, &Host::AskSession<v1::ResetSessionRequest>);
  Add(host, &Host::AskSession<v1::SetClockRequest>);
  Add(host, &Host::AskSession<v1::SendCommandsRequest>);
  Add(host, &Host::AskSession<v1::InspectCharacterRequest>);
  Add(host, &Host::AskSession<v1::GetDebriefRequest>);
  Add<v1::ListScenariosRequest>(AnswerListScenarios);
  Add<v1::GetScenarioRequest>(AnswerGetScenario);
  Add(host, &Host::ForkSession);
  Add(host,
      &Host::AskStudio<v1::StartRecordingRequest, v1::StartRecordingResponse>);
  Add(host,
      &Host::AskStudio<v1::StopRecordingRequest, v1::StopRecordingResponse>);
  Add(host, &Host::Transfer<v1::ExportRecordingRequest>);
  Add(host, &Host::Transfer<v1::ImportRecordingRequest>);
  RecordingCatalog* catalog = &host.catalog();
  Add<v1::GetRecordingRequest>(
      std::bind_front(&RecordingCatalog::GetRecording, catalog));
  Add<v1::ListRecordingsRequest>(
      std::bind_front(&RecordingCatalog::ListRecordings, catalog));
  Add<v1::DeleteRecordingRequest>(
      std::bind_front(&RecordingCatalog::DeleteRecording, catalog));
  AddWithGrant<v1::CreateTokenRequest>(
      [&tokens](const Grant& grant, const v1::CreateTokenRequest& request,
                 Call call) {
        call.Reply(tokens.CreateToken(grant, request));
      });
}

absl::Status Service::Validate(const Grant& grant, Request& request) const {
  const auto handler = handlers_.find(request.GetDescriptor());
  if (handler == handlers_.end())
    return absl::UnimplementedError("no method takes " + request.GetTypeName());
  if (absl::Status status = grant.Allows(request); !status.ok()) return status;
  grant.SetSenderName(request);
  return handler->second.check(request);
}

void Service::Execute(const Grant& grant, Request& request, Call call) const {
  handlers_.at(request.GetDescriptor())
      .execute(grant, request, std::move(call));
}

}  // namespace milieu::server
