#ifndef MILIEU_SERVER_GATEWAY_HTTP_SERVER_H_
#define MILIEU_SERVER_GATEWAY_HTTP_SERVER_H_

#include <cstdint>
#include <memory>

#include "absl/status/statusor.h"
#include "server/base/address.h"
#include "server/base/task.h"
#include "server/gateway/http.h"
#include "server/gateway/tls_context.h"

namespace milieu::server {

// Speaks HTTP/1.1 and WebSocket on threads of its own, with bounds on sizes,
// waiting times and the number of connections.
class HttpServer {
 public:
  // `address` must be numeric, and `handler` must outlive the server. `tls` is
  // null for none.
  static absl::StatusOr<std::unique_ptr<HttpServer>> Start(
      const Address& address, const HttpHandler& handler,
      std::shared_ptr<TlsContext> tls);
  // The handler must have let go of its peers.
  virtual ~HttpServer() = default;

  // Takes no more connections, and waits until every request under way has had
  // its answer, or until `deadline`.
  virtual void Stop(Instant deadline) = 0;

  virtual uint16_t port() const = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_HTTP_SERVER_H_
