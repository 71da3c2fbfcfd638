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

// One method of the service, as every transport sees it.
struct Method {
  std::string path;  // "/milieu.v1.MilieuService/Step"
  bool server_streaming = false;
  bool client_streaming = false;  // Whether more messages may follow the request.
  // Decodes, checks and starts a request. Never blocks or throws, and is done
  // with the texts when it returns. `authorization` is the header of that name.
  std::function<void(std::string_view authorization, std::string_view request,
                     Call call)>
      start;
};

// Sees to a request that has passed, wherever it belongs.
using RequestForwarder = std::function<void(
    const Grant&, std::unique_ptr<Service::Request> request, Call call)>;

// The methods in the service's descriptor, for those whom `tokens` lets in.
// Both must outlive them.
std::vector<Method> BindMethods(const Service& service, const TokenStore& tokens,
                                const RequestForwarder& forwarder = nullptr);

// A page of plain text for those who run the server.
struct StatusPage {
  std::string path;
  std::function<absl::StatusOr<std::string>(std::string_view authorization)>
      render;
};

struct HealthProbes {
  // OK, or why requests had better go elsewhere.
  std::function<absl::Status()> readiness;
  std::function<std::vector<Gauge>()> gauges;
};

std::vector<StatusPage> BindStatusPages(const HealthProbes& probes, const TokenStore& tokens);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_DISPATCH_DISPATCHER_H_
