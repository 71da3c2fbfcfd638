#include "server/gateway/origin.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "server/base/address.h"

namespace milieu::server {
namespace {

bool NamesThisMachine(const std::string& host_header) {
  std::optional<Address> address = ParseAddress(host_header);
  if (!address) address = ParseAddress(host_header + ":80");
  return address && IsLoopback(address->host);
}

// Adds the CORS headers for one origin to every response.
class CorsConnection final : public HttpConnection {
 public:
  CorsConnection(std::shared_ptr<HttpConnection> client, std::string origin)
      : client_(std::move(client)), origin_(std::move(origin)) {}

  void OnHangUp(Callback on_hang_up) override {
    client_->OnHangUp(std::move(on_hang_up));
  }
  void Respond(HttpResponse response) override {
    client_->Respond(WithHeaders(std::move(response)));
  }
  void Stream(HttpResponse part, Callback sent) override {
    client_->Stream(WithHeaders(std::move(part)), std::move(sent));
  }

  void After(std::chrono::milliseconds delay, Callback expired) override {
    client_->After(delay, std::move(expired));
  }

 private:
  HttpResponse WithHeaders(HttpResponse response) const {
    response.headers["Access-Control-Allow-Origin"] = origin_;
    response.headers["Vary"] = "Origin";
    return response;
  }

  std::shared_ptr<HttpConnection> client_;
  std::string origin_;
};

}  // namespace

absl::Status OriginPolicy::Check(const HttpRequest& request) const {
  const std::string host = absl::AsciiStrToLower(request.Header("host"));
  const auto is_of_host = [&](const std::string& origin) {
    return origin == "http://" + host || origin == "https://" + host;
  };
  if (on_loopback && !NamesThisMachine(host) &&
      std::ranges::none_of(allowed, is_of_host)) {
    return absl::PermissionDeniedError(
        "Host: must be localhost, a loopback address or that of an "
        "--allow-origin, since the server listens on loopback");
  }
  const std::string origin = absl::AsciiStrToLower(request.Header("origin"));
  if (!origin.empty() && !is_of_host(origin) &&
      std::ranges::count(allowed, origin) == 0) {
    return absl::PermissionDeniedError(
        "Origin: only pages from this server or an --allow-origin may call it");
  }
  return absl::OkStatus();
}

std::shared_ptr<HttpConnection> OriginPolicy::WithCorsHeaders(
    const HttpRequest& request, std::shared_ptr<HttpConnection> client) const {
  const auto found = std::ranges::find(allowed, request.Header("origin"));
  if (found == allowed.end()) return client;
  return std::make_shared<CorsConnection>(std::move(client), *found);
}

std::optional<std::string> ParseOrigin(std::string_view text) {
  if (text.ends_with('/')) text.remove_suffix(1);
  std::string origin = absl::AsciiStrToLower(std::string(text));
  const size_t scheme = origin.find("://");
  if (scheme == 0 || scheme == std::string::npos ||
      scheme + 3 == origin.size() ||
      origin.find_first_of("/*?#@", scheme + 3) != std::string::npos ||
      !std::ranges::all_of(origin, absl::ascii_isgraph))
    return std::nullopt;
  if ((origin.starts_with("http:") && origin.ends_with(":80")) ||
      (origin.starts_with("https:") && origin.ends_with(":443")))
    origin.erase(origin.rfind(':'));
  return origin;
}

HttpResponse Preflight(const HttpRequest& request) {
  return {.headers = {{"Access-Control-Allow-Methods", "POST"},
                      {"Access-Control-Allow-Headers",
                       request.Header("access-control-request-headers")},
                      {"Access-Control-Max-Age", "7200"}},
          .body = ""};
}

}  // namespace milieu::server
