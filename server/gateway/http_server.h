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

// Serves HTTP/1.1 and WebSocket on its own threads, with limits on sizes,
// waiting times and the number of connections.
class HttpServer {
 public:
  // Starts listening. `address` must be numeric, and `handler` must outlive the
  // server. `tls` is null for plain HTTP.
  static absl::StatusOr<std::unique_ptr<HttpServer>> Start(
      const Address& address, const HttpHandler& handler,
      std::shared_ptr<TlsContext> tls);
  // The handler must have released all of its ClientConnections by now.
  virtual ~HttpServer() = default;

  // Stops accepting connections, and blocks until every active request has been
  // answered or `deadline` has passed.
  virtual void Stop(Instant deadline) = 0;

  virtual uint16_t port() const = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_HTTP_SERVER_H_
