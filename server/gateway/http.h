#ifndef MILIEU_SERVER_GATEWAY_HTTP_H_
#define MILIEU_SERVER_GATEWAY_HTTP_H_

#include <chrono>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace milieu::server {

// The gateway's interfaces for HTTP and WebSocket. They do not depend on Beast.

struct HttpRequest {
  std::string method;
  std::string path;                            // Without the query.
  std::string query;                           // Without the "?".
  std::map<std::string, std::string> headers;  // The names are in lower case.
  std::string body;

  // Returns a header's value, or an empty string if the header is missing.
  // `name` must be in lower case.
  std::string Header(const std::string& name) const {
    const auto found = headers.find(name);
    return found == headers.end() ? "" : found->second;
  }
};

struct HttpResponse {
  int status = 200;
  std::map<std::string, std::string> headers;
  std::string body;
};

// The connection to the client of one request or WebSocket. Any thread may call
// it, but not while a `sent` callback is outstanding. A `sent` callback runs
// even if the client has disconnected.
class ClientConnection {
 public:
  using Callback = std::function<void()>;

  virtual ~ClientConnection() = default;

  // Sets a callback for when the client disconnects before it has been
  // answered. Must be called before the handler returns.
  virtual void OnHangUp(Callback on_hang_up) = 0;
};

// Sends the response to one HTTP request.
class HttpConnection : public ClientConnection {
 public:
  // Sends a complete response.
  virtual void Respond(HttpResponse response) = 0;
  // Sends the next part of a streamed body. The status and headers are sent
  // only with the first part. A null `sent` marks the last part.
  virtual void Stream(HttpResponse part, Callback sent) = 0;
  // Runs `expired` after `delay`, unless the response is complete by then. Must
  // be called before the handler returns.
  virtual void After(std::chrono::milliseconds delay, Callback expired) = 0;
};

// Sends and receives the messages of one WebSocket.
class WebSocketConnection : public ClientConnection {
 public:
  // Sends a text or binary message. A null `sent` marks the last message, after
  // which the WebSocket closes.
  virtual void Send(std::shared_ptr<const std::string> message, bool text,
                    Callback sent) = 0;
  // Sets a callback for each message after the first. Must be called before the
  // handler returns.
  virtual void OnMessage(std::function<void(std::string_view)> on_message) = 0;
  // Sends `message` now, and again whenever nothing has been sent for
  // `interval`. `message` must be a literal. Must be called before the handler
  // returns, and before Send().
  virtual void SendHeartbeats(std::chrono::seconds interval,
                              std::string_view message, bool text) = 0;
};

// Handles the requests that an HttpServer receives. Its methods are called on
// several threads, and must not block.
class HttpHandler {
 public:
  virtual ~HttpHandler() = default;

  // Whether a request's headers entitle it to send a large body or message. If
  // not, OnRequest() may get it without its body.
  virtual bool MaySendMuch(const HttpRequest& request) const = 0;
  virtual void OnRequest(const HttpRequest& request,
                         std::shared_ptr<HttpConnection> client) const = 0;
  // Returns the error response if a request may not be upgraded to a WebSocket,
  // or else nullopt.
  virtual std::optional<HttpResponse> RefuseWebSocket(
      const HttpRequest& request) const = 0;
  // Handles a WebSocket's first message.
  virtual void OnWebSocket(
      const HttpRequest& request, std::string_view message, bool text,
      std::shared_ptr<WebSocketConnection> client) const = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_HTTP_H_
