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

// Decides which web pages may make a browser call the server.
struct OriginPolicy {
  // Returns PERMISSION_DENIED for a request that another site's page made a
  // browser send. That is a request from an origin that is not allowed or, if
  // the server listens on loopback, a request to a host name that is not this
  // machine's (DNS rebinding).
  absl::Status Check(const HttpRequest& request) const;
  // If the request's origin is in `allowed`, wraps `client` so that responses
  // carry the CORS headers that let the page read them. Otherwise returns
  // `client`.
  std::shared_ptr<HttpConnection> WithCorsHeaders(
      const HttpRequest& request, std::shared_ptr<HttpConnection> client) const;

  // Whether the server listens on a loopback address.
  bool on_loopback = true;
  // The other origins that may call, as ParseOrigin() returns them.
  std::vector<std::string> allowed;
};

// Normalizes an origin to the form that a browser sends. Returns nullopt unless
// `text` is SCHEME://HOST[:PORT].
std::optional<std::string> ParseOrigin(std::string_view text);

// Returns the response to a CORS preflight request.
HttpResponse Preflight(const HttpRequest& request);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_ORIGIN_H_
