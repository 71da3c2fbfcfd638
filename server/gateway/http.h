#ifndef MILIEU_SERVER_GATEWAY_HTTP_H_
#define MILIEU_SERVER_GATEWAY_HTTP_H_

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace milieu::server {

// HTTP and WebSocket as the gateway sees them, free of Beast.

struct HttpRequest {
  std::string method;
  std::string path;                            // Without the query.
  std::string query;                           // Without the "?".
  std::map<std::string, std::string> headers;  // By names in lower case.
  std::string body;

  // Empty if there is no such header.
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

// The other end of a request or a WebSocket. Any thread may call it, but not
// while a `sent` is outstanding. A `sent` runs even if the peer has gone.
class ClientConnection {
 public:
  using Callback = std::function<void()>;

  virtual ~ClientConnection() = default;

  // `on_hang_up` runs if the peer hangs up before it has been answered. Must be
  // called before the handler returns.
  virtual void OnHangUp(Callback on_hang_up) = 0;
};

class HttpConnection : public ClientConnection {
 public:
  virtual void Respond(HttpResponse response) = 0;
  // Sends the next part of a body, and the head only the first time. The part
  // that comes without a `sent` is the last.
  virtual void Stream(HttpResponse part, Callback sent) = 0;
};

class WebSocketConnection : public ClientConnection {
 public:
  // The message that comes without a `sent` is the last.
  virtual void Send(std::shared_ptr<const std::string> message, bool text,
                    Callback sent) = 0;
  // `on_message` gets each message after the first. Must be called before the
  // handler returns.
  virtual void OnMessage(std::function<void(std::string_view)> on_message) = 0;
};

// What a server does with requests. Called on several threads; must not block.
class HttpHandler {
 public:
  virtual ~HttpHandler() = default;

  virtual void OnRequest(const HttpRequest& request,
                         std::shared_ptr<HttpConnection> client) const = 0;
  // The reply to a request that may not become a WebSocket.
  virtual std::optional<HttpResponse> RefuseWebSocket(
      const HttpRequest& request) const = 0;
  // Takes a WebSocket's first message.
  virtual void OnWebSocket(const HttpRequest& request, std::string_view message,
                        bool text, std::shared_ptr<WebSocketConnection> client) const = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_HTTP_H_
