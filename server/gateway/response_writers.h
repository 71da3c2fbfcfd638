#ifndef MILIEU_SERVER_GATEWAY_RESPONSE_WRITERS_H_
#define MILIEU_SERVER_GATEWAY_RESPONSE_WRITERS_H_

#include <memory>
#include <string>

#include "absl/status/status.h"
#include "server/base/call.h"
#include "server/gateway/http.h"

namespace milieu::server {

// Each makes the outlet of one protocol, cancelled when the peer hangs up.

// Connect's unary form: the reply or the error is the body.
std::shared_ptr<ResponseWriter> NewUnaryWriter(const std::shared_ptr<HttpConnection>& client,
                                    std::string content_type);

// gRPC-Web and Connect's streams: envelopes, the last made by `ending`.
using Ending = std::string (*)(const absl::Status&);
std::shared_ptr<ResponseWriter> NewEnvelopeWriter(const std::shared_ptr<HttpConnection>& client,
                                       std::string content_type, Ending ending);

// A WebSocket message for each reply, and one in JSON for an error.
std::shared_ptr<ResponseWriter> NewWebSocketWriter(const std::shared_ptr<WebSocketConnection>& client,
                                     bool text);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_RESPONSE_WRITERS_H_
