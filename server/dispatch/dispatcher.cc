#include "server/dispatch/dispatcher.h"

#include <fmt/core.h>

#include <map>
#include <utility>

#include "google/protobuf/descriptor.h"
#include "milieu/v1/service.pb.h"
#include "server/access/keyring.h"
#include "server/base/worker_pool.h"
#include "server/sessions/host.h"
#include "server/sessions/requests.h"
#include "server/sessions/scenarios.h"
#include "sim/scenario/faults.h"

namespace milieu::server {
namespace {

template <typename Request>
absl::Status Read(const Grant& grant, std::string_view bytes, Encoding encoding,
                  Request& request) {
  if (absl::Status status = Decode(bytes, encoding, request); !status.ok()) {
    return status;
  }
  if (absl::Status status = grant.Allows(request); !status.ok()) return status;
  grant.Sign(request);
  Faults faults;
  Check(request, faults);
  return faults.ToStatus();
}

// Every method has a request type of its own, which therefore identifies it.
using Handlers =
    std::map<const google::protobuf::Descriptor*,
             std::function<void(const Grant&, std::string_view, Call)>>;

template <typename Request>
void AddWithGrant(
    Handlers& handlers,
    const std::function<void(const Grant&, Request, Call)>& handle) {
  handlers[Request::descriptor()] = [handle](const Grant& grant,
                                             std::string_view bytes,
                                             Call call) {
    Request request;
    const absl::Status status = Read(grant, bytes, call.encoding(), request);
    if (status.ok()) {
      handle(grant, std::move(request), std::move(call));
    } else {
      call.Fail(status);
    }
  };
}

template <typename Request>
void Add(Handlers& handlers, const std::function<void(Request, Call)>& handle) {
  AddWithGrant<Request>(handlers,
                        [handle](const Grant&, Request request, Call call) {
                          handle(std::move(request), std::move(call));
                        });
}

template <typename Request>
void Add(Handlers& handlers, Host& host, void (Host::*method)(Request, Call)) {
  Add<std::decay_t<Request>>(handlers, std::bind_front(method, &host));
}

Handlers BindHandlers(Host& host, const Keyring& keyring) {
  Handlers handlers;
  Add(handlers, host, &Host::CreateSession);
  Add(handlers, host, &Host::ListSessions);
  Add(handlers, host, &Host::DeleteSession);
  Add(handlers, host, &Host::Step);
  Add(handlers, host, &Host::Subscribe);
  AddWithGrant<v1::ParticipateRequest>(
      handlers, [&host](const Grant& grant,
                        const v1::ParticipateRequest& request, Call call) {
        host.Participate(request, std::move(call),
                         [grant](const v1::ParticipateRequest& later) {
                           return grant.Allows(later);
                         });
      });
  Add(handlers, host, &Host::ValidateScenario);
  Add(handlers, host, &Host::AskSession<v1::GetSessionRequest>);
  Add(handlers, host, &Host::AskSession<v1::ResetSessionRequest>);
  Add(handlers, host, &Host::AskSession<v1::SetClockRequest>);
  Add(handlers, host, &Host::AskSession<v1::SendCommandsRequest>);
  Add(handlers, host, &Host::AskSession<v1::InspectCharacterRequest>);
  Add(handlers, host, &Host::AskSession<v1::GetDebriefRequest>);
  Add<v1::ListScenariosRequest>(handlers, AnswerListScenarios);
  Add<v1::GetScenarioRequest>(handlers, AnswerGetScenario);
  Add(handlers, host, &Host::ForkSession);
  Add(handlers, host,
      &Host::AskStudio<v1::StartRecordingRequest, v1::StartRecordingResponse>);
  Add(handlers, host,
      &Host::AskStudio<v1::StopRecordingRequest, v1::StopRecordingResponse>);
  Add(handlers, host, &Host::Transfer<v1::ExportRecordingRequest>);
  Add(handlers, host, &Host::Transfer<v1::ImportRecordingRequest>);
  Library* library = &host.library();
  Add<v1::GetRecordingRequest>(
      handlers, std::bind_front(&Library::GetRecording, library));
  Add<v1::ListRecordingsRequest>(
      handlers, std::bind_front(&Library::ListRecordings, library));
  Add<v1::DeleteRecordingRequest>(
      handlers, std::bind_front(&Library::DeleteRecording, library));
  AddWithGrant<v1::CreateTokenRequest>(
      handlers, [&keyring](const Grant& grant,
                           const v1::CreateTokenRequest& request, Call call) {
        call.Reply(keyring.CreateToken(grant, request));
      });
  return handlers;
}

}  // namespace

std::vector<Method> BindMethods(Host& host, const Keyring& keyring) {
  const Handlers handlers = BindHandlers(host, keyring);
  const google::protobuf::ServiceDescriptor& service =
      *v1::CreateSessionRequest::descriptor()->file()->service(0);
  std::vector<Method> methods;
  for (int i = 0; i < service.method_count(); ++i) {
    const google::protobuf::MethodDescriptor& method = *service.method(i);
    const auto start = [&keyring, &method,
                        handle = handlers.at(method.input_type())](
                           std::string_view authorization,
                           std::string_view request, Call call) {
      RunGuarded([&] {
        CountCall(method.name());
        const absl::StatusOr<Grant> grant = keyring.Find(authorization);
        if (grant.ok()) {
          handle(*grant, request, std::move(call));
        } else {
          call.Fail(grant.status());
        }
      });
    };
    methods.push_back(
        {.path = fmt::format("/{}/{}", service.full_name(), method.name()),
         .streams = method.server_streaming(),
         .listens = method.client_streaming(),
         .start = start});
  }
  return methods;
}

std::vector<Report> BindReports(Host& host, const Keyring& keyring) {
  using Text = absl::StatusOr<std::string>;
  const auto metrics = [&](std::string_view authorization) -> Text {
    // They say as much as a list of the sessions does.
    const absl::StatusOr<Grant> grant = keyring.Find(authorization);
    absl::Status allowed =
        grant.ok() ? grant->Allows(v1::ListSessionsRequest()) : grant.status();
    if (!allowed.ok()) return allowed;
    return RenderMetrics(host.Gauges());
  };
  const auto readiness = [&](std::string_view /*authorization*/) -> Text {
    if (absl::Status status = host.Readiness(); !status.ok()) return status;
    return "ready\n";
  };
  return {{"/metrics", metrics},
          {"/readyz", readiness},
          {"/healthz", [](std::string_view /*authorization*/) -> Text {
             return "alive\n";
           }}};
}

}  // namespace milieu::server
