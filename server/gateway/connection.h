#ifndef MILIEU_SERVER_GATEWAY_CONNECTION_H_
#define MILIEU_SERVER_GATEWAY_CONNECTION_H_

#include <boost/asio/ip/tcp.hpp>

#include "server/base/resources/quota.h"
#include "server/gateway/http_server.h"
#include "server/gateway/tls_context.h"

namespace milieu::server {

// Serves one client until it disconnects, on the socket's executor, which must
// be a strand. `tls` is null for plain HTTP. The connection holds `claim`
// throughout, and one unit of `active_request` from each request to the end of
// its response. It claims the size of a large body on `body_bytes`.
void ServeConnection(boost::asio::ip::tcp::socket socket, TlsContext* tls,
                     const HttpHandler& handler, Claim claim,
                     Claim active_request, Claim body_bytes);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_CONNECTION_H_
