#ifndef MILIEU_SERVER_GATEWAY_CONNECTION_H_
#define MILIEU_SERVER_GATEWAY_CONNECTION_H_

#include <boost/asio/ip/tcp.hpp>

#include "server/base/quota.h"
#include "server/gateway/http_server.h"
#include "server/gateway/tls_context.h"

namespace milieu::server {

// Serves a client until it goes, on the socket's executor, which is a strand.
// `tls` is null for none. The connection holds `claim` throughout, and one of
// `active_request` from each request to the end of its answer.
void ServeConnection(boost::asio::ip::tcp::socket socket, TlsContext* tls,
                     const HttpHandler& handler, Claim claim, Claim active_request);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_CONNECTION_H_
