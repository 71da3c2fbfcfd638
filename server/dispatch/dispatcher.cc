#include "server/dispatch/dispatcher.h"

#include <fmt/core.h>

#include <memory>
#include <utility>

#include "google/protobuf/descriptor.h"
#include "milieu/v1/service.pb.h"
#include "server/access/token_store.h"
#include "server/base/worker_pool.h"

namespace milieu::server {
namespace {

using google::protobuf::MethodDescriptor;

void Start(const MethodDescriptor& method, const Service& service,
           const Detour& detour, const Grant& grant, std::string_view bytes,
           Call call) {
  std::unique_ptr<Service::Request> request(
      google::protobuf::MessageFactory::generated_factory()
          ->GetPrototype(method.input_type())
          ->New());
  absl::Status status = Decode(bytes, call.encoding(), *request);
  if (status.ok()) status = service.Vet(grant, *request);
  if (!status.ok()) {
    call.Fail(status);
  } else if (detour) {
    detour(grant, std::move(request), std::move(call));
  } else {
    service.Perform(grant, *request, std::move(call));
  }
}

}  // namespace

std::vector<Method> BindMethods(const Service& service, const Keyring& keyring,
                                const Detour& detour) {
  const google::protobuf::ServiceDescriptor& described =
      *v1::CreateSessionRequest::descriptor()->file()->service(0);
  std::vector<Method> methods;
  for (int i = 0; i < described.method_count(); ++i) {
    const MethodDescriptor& method = *described.method(i);
    const auto start = [&service, &keyring, &method, detour](
                           std::string_view authorization,
                           std::string_view request, Call call) {
      RunGuarded([&] {
        CountCall(method.name());
        const absl::StatusOr<Grant> grant = keyring.Find(authorization);
        if (grant.ok()) {
          Start(method, service, detour, *grant, request, std::move(call));
        } else {
          call.Fail(grant.status());
        }
      });
    };
    methods.push_back(
        {.path = fmt::format("/{}/{}", described.full_name(), method.name()),
         .streams = method.server_streaming(),
         .listens = method.client_streaming(),
         .start = start});
  }
  return methods;
}

std::vector<Report> BindReports(const Vitals& vitals, const Keyring& keyring) {
  using Text = absl::StatusOr<std::string>;
  const auto metrics = [vitals,
                        &keyring](std::string_view authorization) -> Text {
    // They say as much as a list of the sessions does.
    const absl::StatusOr<Grant> grant = keyring.Find(authorization);
    absl::Status allowed =
        grant.ok() ? grant->Allows(v1::ListSessionsRequest()) : grant.status();
    if (!allowed.ok()) return allowed;
    return RenderMetrics(vitals.gauges());
  };
  const auto readiness = [vitals](std::string_view /*authorization*/) -> Text {
    if (absl::Status status = vitals.readiness(); !status.ok()) return status;
    return "ready\n";
  };
  return {{"/metrics", metrics},
          {"/readyz", readiness},
          {"/healthz", [](std::string_view /*authorization*/) -> Text {
             return "alive\n";
           }}};
}

}  // namespace milieu::server
