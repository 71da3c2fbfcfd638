#ifndef MILIEU_SERVER_GATEWAY_GATEWAY_H_
#define MILIEU_SERVER_GATEWAY_GATEWAY_H_

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "client/web/assets.h"
#include "server/dispatch/dispatcher.h"
#include "server/gateway/http.h"
#include "server/gateway/origin.h"

namespace milieu::server {

// Serves the web page, and offers the methods through Connect, gRPC-Web and
// WebSocket. It knows no method by name.
class Gateway final : public HttpHandler {
 public:
  // The data that the spans refer to must outlive the gateway.
  Gateway(std::span<const Method> methods,
          std::span<const StatusPage> status_pages,
          std::span<const WebAsset> assets, OriginPolicy origins)
      : methods_(methods),
        status_pages_(status_pages),
        assets_(assets),
        origins_(std::move(origins)) {}

  bool MaySendMuch(const HttpRequest& request) const override;
  void OnRequest(const HttpRequest& request,
                 std::shared_ptr<HttpConnection> client) const override;
  std::optional<HttpResponse> RefuseWebSocket(
      const HttpRequest& request) const override;
  void OnWebSocket(const HttpRequest& request, std::string_view message,
                   bool text,
                   std::shared_ptr<WebSocketConnection> client) const override;

 private:
  // Returns the method with this path, or null.
  const Method* FindMethod(std::string_view path) const;
  HttpResponse NoSuchMethod() const;
  // Answers a GET or HEAD request with a status page or a file of the web
  // viewer.
  HttpResponse ServePage(const HttpRequest& request) const;

  std::span<const Method> methods_;
  std::span<const StatusPage> status_pages_;
  std::span<const WebAsset> assets_;
  OriginPolicy origins_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_GATEWAY_H_
