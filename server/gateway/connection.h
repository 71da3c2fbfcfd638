#ifndef MILIEU_SERVER_GATEWAY_CONNECTION_H_
#define MILIEU_SERVER_GATEWAY_CONNECTION_H_

#include <boost/asio/ip/tcp.hpp>

#include "server/base/quota.h"
#include "server/gateway/http_server.h"
#include "server/gateway/tls_context.h"

namespace milieu::server {

// Serves a client until it goes, on the socket's executor, which is a strand.
// `tls` is null for none. The connection holds `place` throughout, and one of
// `under_way` from each request to the end of its answer.
void ServeConnection(boost::asio::ip::tcp::socket socket, TlsContext* tls,
                     const HttpHandler& handler, Claim place, Claim under_way);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_CONNECTION_H_
