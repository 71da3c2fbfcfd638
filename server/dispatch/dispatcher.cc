#include "server/dispatch/dispatcher.h"

#include <fmt/format.h>

#include <memory>
#include <utility>

#include "google/protobuf/descriptor.h"
#include "milieu/v1/service.pb.h"
#include "server/access/token_store.h"
#include "server/base/worker_pool.h"
#include "server/dispatch/open_streams.h"

namespace milieu::server {
namespace {

using google::protobuf::MethodDescriptor;

void Start(const MethodDescriptor& method, const Service& service,
           const RequestForwarder& forwarder, const Grant& grant,
           std::string_view bytes, Call call) {
  std::unique_ptr<Service::Request> request(
      google::protobuf::MessageFactory::generated_factory()
          ->GetPrototype(method.input_type())
          ->New());
  absl::Status status = Decode(bytes, call.encoding(), *request);
  if (status.ok()) status = service.Validate(grant, *request);
  if (!status.ok()) {
    call.Fail(status);
  } else if (forwarder) {
    forwarder(grant, std::move(request), std::move(call));
  } else {
    service.Execute(grant, *request, std::move(call));
  }
}

}  // namespace

std::vector<Method> BindMethods(const Service& service,
                                const TokenStore& tokens, OpenStreams& streams,
                                const RequestForwarder& forwarder) {
  const google::protobuf::ServiceDescriptor& described =
      *v1::CreateSessionRequest::descriptor()->file()->service(0);
  std::vector<Method> methods;
  for (int i = 0; i < described.method_count(); ++i) {
    const MethodDescriptor& method = *described.method(i);
    const auto start = [&service, &tokens, &streams, &method, forwarder](
                           std::string_view authorization,
                           std::string_view request, Call call) {
      RunGuarded([&] {
        CountCall(std::string(method.name()));
        const absl::StatusOr<Grant> grant = tokens.Find(authorization);
        if (grant.ok()) {
          Start(method, service, forwarder, *grant, request,
                method.server_streaming()
                    ? streams.Watch(authorization, *grant, std::move(call))
                    : std::move(call));
        } else {
          call.Fail(grant.status());
        }
      });
    };
    methods.push_back(
        {.path = fmt::format("/{}/{}", described.full_name(), method.name()),
         .server_streaming = method.server_streaming(),
         .client_streaming = method.client_streaming(),
         .start = start,
         .authenticate = [&tokens](std::string_view authorization) {
           return tokens.Find(authorization).status();
         }});
  }
  return methods;
}

std::vector<StatusPage> BindStatusPages(const HealthProbes& probes,
                                        const TokenStore& tokens) {
  using Text = absl::StatusOr<std::string>;
  const auto metrics = [probes,
                        &tokens](std::string_view authorization) -> Text {
    // The metrics reveal as much as the list of sessions, so they need the same
    // access.
    const absl::StatusOr<Grant> grant = tokens.Find(authorization);
    absl::Status allowed =
        grant.ok() ? grant->Allows(v1::ListSessionsRequest()) : grant.status();
    if (!allowed.ok()) return allowed;
    return RenderMetrics(probes.gauges());
  };
  const auto readiness = [probes](std::string_view /*authorization*/) -> Text {
    if (absl::Status status = probes.readiness(); !status.ok()) return status;
    return "ready\n";
  };
  return {{"/metrics", metrics},
          {"/readyz", readiness},
          {"/healthz", [](std::string_view /*authorization*/) -> Text {
             return "alive\n";
           }}};
}

}  // namespace milieu::server
