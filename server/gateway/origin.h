#ifndef MILIEU_SERVER_GATEWAY_ORIGIN_H_
#define MILIEU_SERVER_GATEWAY_ORIGIN_H_

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "server/gateway/http.h"

namespace milieu::server {

// Which web pages may make a browser call the server.
struct OriginPolicy {
  // PERMISSION_DENIED for a request that another site's page made a browser
  // send: one from a foreign origin or, if the server listens on loopback, one
  // to a name that is not this machine's (DNS rebinding).
  absl::Status Check(const HttpRequest& request) const;
  // `client`, with the headers that let an allowed page read what it is sent.
  std::shared_ptr<HttpConnection> WithCorsHeaders(const HttpRequest& request,
                                  std::shared_ptr<HttpConnection> client) const;

  bool on_loopback = true;
  std::vector<std::string> allowed;  // As ParseOrigin() gives them.
};

// As a browser would write it; unset unless it is SCHEME://HOST[:PORT].
std::optional<std::string> ParseOrigin(std::string_view text);

// The reply to a browser that asks whether it may send a request.
HttpResponse Preflight(const HttpRequest& request);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_ORIGIN_H_
