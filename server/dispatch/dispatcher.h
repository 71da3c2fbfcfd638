#ifndef MILIEU_SERVER_DISPATCH_DISPATCHER_H_
#define MILIEU_SERVER_DISPATCH_DISPATCHER_H_

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "server/base/call.h"
#include "server/base/metrics.h"
#include "server/dispatch/service.h"

namespace milieu::server {

class TokenStore;
class OpenStreams;

// One RPC of the service, in a form that every transport can call.
struct Method {
  std::string path;  // "/milieu.v1.MilieuService/Step"
  bool server_streaming = false;
  // Whether more messages may follow the request.
  bool client_streaming = false;
  // Authenticates, decodes, validates and starts a request. It never blocks or
  // throws, and does not keep the string views. `authorization` is the value of
  // the header of that name.
  std::function<void(std::string_view authorization, std::string_view request,
                     Call call)>
      start;
  // Returns UNAUTHENTICATED if start() would, so that a transport need not read
  // the request of a caller without a valid token.
  std::function<absl::Status(std::string_view authorization)> authenticate;
};

// Takes over a validated request, and has it executed on whichever server of a
// cluster is responsible for it.
using RequestForwarder = std::function<void(
    const Grant&, std::unique_ptr<Service::Request> request, Call call)>;

// Returns a Method for each RPC in the service's descriptor. Callers are
// authenticated with `tokens`. Requests go to `forwarder` if it is set, and
// otherwise to `service`. `streams` watches the streaming calls. The first
// three arguments must outlive the methods.
std::vector<Method> BindMethods(const Service& service,
                                const TokenStore& tokens, OpenStreams& streams,
                                const RequestForwarder& forwarder = nullptr);

// A plain-text HTTP page for operators, such as /metrics.
struct StatusPage {
  std::string path;
  std::function<absl::StatusOr<std::string>(std::string_view authorization)>
      render;
};

// The sources of the status pages' content.
struct HealthProbes {
  // Returns OK, or the reason why requests should go to another server.
  std::function<absl::Status()> readiness;
  std::function<std::vector<Gauge>()> gauges;
};

// Returns the pages /metrics, /readyz and /healthz. `tokens` must outlive them.
std::vector<StatusPage> BindStatusPages(const HealthProbes& probes,
                                        const TokenStore& tokens);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_DISPATCH_DISPATCHER_H_
