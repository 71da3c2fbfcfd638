#include "server/gateway/gateway.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "server/gateway/response_writers.h"
#include "server/gateway/wire.h"

namespace milieu::server {
namespace {

constexpr int kNotFound = 404;
constexpr int kMethodNotAllowed = 405;
constexpr int kUnsupportedMediaType = 415;

// How calls with one content type are encoded and framed.
struct Protocol {
  std::string_view content_type;
  Encoding encoding;
  Ending ending;  // Null if messages come without envelopes.
};

constexpr std::array<Protocol, 7> kProtocols{{
    {"application/json", Encoding::kJson, nullptr},
    {"application/proto", Encoding::kBinary, nullptr},
    {"application/connect+json", Encoding::kJson, ConnectEnding},
    {"application/connect+proto", Encoding::kBinary, ConnectEnding},
    {"application/grpc-web", Encoding::kBinary, GrpcWebEnding},
    {"application/grpc-web+json", Encoding::kJson, GrpcWebEnding},
    {"application/grpc-web+proto", Encoding::kBinary, GrpcWebEnding},
}};

const Protocol* FindProtocol(const HttpRequest& request) {
  std::string type = absl::AsciiStrToLower(request.Header("content-type"));
  type = type.substr(0, type.find_first_of("; "));
  const auto* found =
      std::ranges::find(kProtocols, type, &Protocol::content_type);
  return found == kProtocols.end() ? nullptr : found;
}

// Returns an error response with an HTTP status that Connect's table of codes
// cannot express.
HttpResponse HttpError(int http_status, const std::string& message) {
  HttpResponse response = ErrorResponse(absl::UnimplementedError(message));
  response.status = http_status;
  return response;
}

HttpResponse OnlyAllow(const std::string& verbs) {
  HttpResponse response =
      HttpError(kMethodNotAllowed, "this path takes " + verbs);
  response.headers["Allow"] = verbs;
  return response;
}

void StartCall(const Method& method, const HttpRequest& request,
               const std::shared_ptr<HttpConnection>& client) {
  const Protocol* protocol = FindProtocol(request);
  const std::string compression = request.Header("content-encoding");
  if (method.server_streaming &&
      (protocol == nullptr || protocol->ending == nullptr)) {
    client->Respond(HttpError(
        kUnsupportedMediaType,
        "Content-Type: this method streams, so use application/grpc-web+proto, "
        "application/connect+json or a WebSocket"));
  } else if (protocol == nullptr) {
    client->Respond(
        HttpError(kUnsupportedMediaType,
                  "Content-Type: must be application/json, "
                  "application/proto or application/grpc-web+proto"));
  } else if (!compression.empty() && compression != "identity") {
    client->Respond(ErrorResponse(absl::UnimplementedError(
        "Content-Encoding: send the request without compression")));
  } else if (protocol->ending == nullptr) {
    method.start(
        request.Header("authorization"), request.body,
        Call(NewUnaryWriter(client, std::string(protocol->content_type)),
             protocol->encoding));
  } else {
    Call call(NewEnvelopeWriter(client, std::string(protocol->content_type),
                                protocol->ending),
              protocol->encoding);
    if (const auto message = OpenEnvelope(request.body); message.ok()) {
      method.start(request.Header("authorization"), *message, std::move(call));
    } else {
      call.Fail(message.status());
    }
  }
}

// Returns a WebSocket's authorization. The token may be in the query, because a
// browser cannot set headers on a WebSocket.
std::string WebSocketAuthorization(const HttpRequest& request) {
  for (absl::string_view field : absl::StrSplit(request.query, '&')) {
    if (absl::ConsumePrefix(&field, "token="))
      return "Bearer " + std::string(field);
  }
  return request.Header("authorization");
}

}  // namespace

void Gateway::OnRequest(const HttpRequest& request,
                        std::shared_ptr<HttpConnection> client) const {
  client = origins_.WithCorsHeaders(request, std::move(client));
  if (const absl::Status allowed = origins_.Check(request); !allowed.ok()) {
    client->Respond(ErrorResponse(allowed));
  } else if (const Method* method = FindMethod(request.path)) {
    if (request.method == "POST") {
      StartCall(*method, request, client);
    } else if (request.method == "OPTIONS") {
      client->Respond(Preflight(request));
    } else {
      client->Respond(OnlyAllow("POST"));
    }
  } else if (request.method == "GET" || request.method == "HEAD") {
    client->Respond(ServePage(request));
  } else {
    client->Respond(NoSuchMethod());
  }
}

std::optional<HttpResponse> Gateway::RefuseWebSocket(
    const HttpRequest& request) const {
  if (const absl::Status allowed = origins_.Check(request); !allowed.ok()) {
    return ErrorResponse(allowed);
  }
  if (FindMethod(request.path) == nullptr) return NoSuchMethod();
  return std::nullopt;
}

void Gateway::OnWebSocket(const HttpRequest& request, std::string_view message,
                          bool text,
                          std::shared_ptr<WebSocketConnection> client) const {
  FindMethod(request.path)
      ->start(WebSocketAuthorization(request), message,
              Call(NewWebSocketWriter(client, text),
                   text ? Encoding::kJson : Encoding::kBinary));
}

const Method* Gateway::FindMethod(std::string_view path) const {
  const auto found = std::ranges::find(methods_, path, &Method::path);
  return found == methods_.end() ? nullptr : &*found;
}

HttpResponse Gateway::NoSuchMethod() const {
  std::string message = "there is no such method; there are";
  for (const Method& method : methods_) message += " " + method.path;
  return HttpError(kNotFound, message);
}

HttpResponse Gateway::ServePage(const HttpRequest& request) const {
  const std::string_view path = request.path;
  if (const auto page =
          std::ranges::find(status_pages_, path, &StatusPage::path);
      page != status_pages_.end()) {
    const absl::StatusOr<std::string> text =
        page->render(request.Header("authorization"));
    if (!text.ok()) return ErrorResponse(text.status());
    // The version is that of Prometheus's format.
    return {.headers = {{"Content-Type",
                         "text/plain; version=0.0.4; charset=utf-8"},
                        {"Cache-Control", "no-store"}},
            .body = *text};
  }
  const auto asset = std::ranges::find(
      assets_, path == "/" ? "/index.html" : path, &WebAsset::path);
  if (asset == assets_.end()) {
    return ErrorResponse(absl::NotFoundError("there is no such page"));
  }
  return {.headers = {{"Content-Type", std::string(asset->content_type)},
                      {"Cache-Control", "no-cache"},
                      {"X-Content-Type-Options", "nosniff"},
                      {"X-Frame-Options", "SAMEORIGIN"}},
          .body = std::string(asset->body)};
}

}  // namespace milieu::server
