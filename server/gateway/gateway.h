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
  // What the spans refer to must outlive the gateway.
  Gateway(std::span<const Method> methods, std::span<const Report> reports,
          std::span<const WebAsset> assets, OriginPolicy origins)
      : methods_(methods),
        reports_(reports),
        assets_(assets),
        origins_(std::move(origins)) {}

  void OnRequest(const HttpRequest& request,
                 std::shared_ptr<HttpPeer> peer) const override;
  std::optional<HttpResponse> RefuseSocket(
      const HttpRequest& request) const override;
  void OnSocket(const HttpRequest& request, std::string_view message, bool text,
                std::shared_ptr<SocketPeer> peer) const override;

 private:
  // Null if there is none.
  const Method* FindMethod(std::string_view path) const;
  HttpResponse NoSuchMethod() const;
  HttpResponse ServePage(const HttpRequest& request) const;

  std::span<const Method> methods_;
  std::span<const Report> reports_;
  std::span<const WebAsset> assets_;
  OriginPolicy origins_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_GATEWAY_GATEWAY_H_
