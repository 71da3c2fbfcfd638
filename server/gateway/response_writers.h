#ifndef MILIEU_SERVER_GATEWAY_RESPONSE_WRITERS_H_
#define MILIEU_SERVER_GATEWAY_RESPONSE_WRITERS_H_

#include <memory>
#include <string>

#include "absl/status/status.h"
#include "server/base/call.h"
#include "server/gateway/http.h"

namespace milieu::server {

// Each function creates the ResponseWriter of one protocol. The call is
// cancelled when the client disconnects.

// Creates a writer for Connect's unary form, in which the response or the error
// is the HTTP body.
std::shared_ptr<ResponseWriter> NewUnaryWriter(
    const std::shared_ptr<HttpConnection>& client, std::string content_type);

// Returns the envelope that ends a stream with this status.
using Ending = std::string (*)(const absl::Status&);
// Creates a writer for gRPC-Web or a Connect stream. Each message goes in an
// envelope, and `ending` makes the last envelope. With `base64`, each write is
// encoded in Base64.
std::shared_ptr<ResponseWriter> NewEnvelopeWriter(
    const std::shared_ptr<HttpConnection>& client, std::string content_type,
    Ending ending, bool base64);

// Creates a writer that sends each response as one WebSocket message, and an
// error as a text message in JSON.
std::shared_ptr<ResponseWriter> NewWebSocketWriter(
    const std::shared_ptr<WebSocketConnection>& client, bool text);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_RESPONSE_WRITERS_H_
